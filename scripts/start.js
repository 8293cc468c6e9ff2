// `npm start`: sets up, then runs the command in the folder where npm was called.
import "./set-up.js";

process.chdir(process.env.INIT_CWD ?? ".");
await import(new URL("../dist/cli.cjs", import.meta.url).href);
