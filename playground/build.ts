// `npm run playground:build`: writes the static site to playground/site.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { dirname, join } from "node:path";
import { fileURLToPath } from "node:url";
import { bundleSite } from "./bundle.js";

const folder = fileURLToPath(new URL("site", import.meta.url));
const files = await bundleSite();
rmSync(folder, { recursive: true, force: true });
for (const [path, contents] of files) {
  mkdirSync(dirname(join(folder, path)), { recursive: true });
  writeFileSync(join(folder, path), contents);
}
console.log(`The playground is built in ${folder}`);
