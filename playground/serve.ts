// `npm run playground [-- --port N]`: serves the page on this machine.
import { parseArgs } from "node:util";
import { bundleSite } from "./bundle.js";
import { host } from "./host.js";

try {
  const { values } = parseArgs({ options: { port: { type: "string", default: process.env.PORT ?? "8259" } } });
  const { url } = await host(await bundleSite(), Number(values.port));
  console.log(`The playground is at ${url} (Ctrl+C stops it)`);
} catch (error) {
  console.error(`${(error as Error).message}\nUsage: npm run playground [-- --port N]`);
  process.exitCode = 2;
}
