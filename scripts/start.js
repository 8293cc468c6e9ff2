// `npm start`: sets up, then runs the command in the folder where npm was called.
import { setUp } from "./set-up.js";

setUp();
process.chdir(process.env.INIT_CWD ?? ".");
await import(new URL("../dist/cli.cjs", import.meta.url).href);
