// The library's entry points, as `exports` in package.json lists them.
import { readFileSync } from "node:fs";
import { basename, join } from "node:path";
import { root } from "./fingerprint.js";

export const manifest = JSON.parse(readFileSync(join(root, "package.json"), "utf8"));

/**
 * @typedef {object} EntryPoint
 * @property {string} specifier What a program imports, such as `jsonspan/edit`.
 * @property {string} name Its bundle's name.
 * @property {string} declarations Its declaration file, from the project's root.
 * @property {string} source Its source file, which stands in `src` where the declarations stand in `dist/types`.
 * @property {boolean} isPlugin Whether it is for another tool to load, in Node.
 */

/** @type {EntryPoint[]} */
export const entryPoints = Object.entries(manifest.exports)
  .filter(([, targets]) => targets.types !== undefined)
  .map(([path, targets]) => ({
    specifier: manifest.name + path.slice(1),
    name: basename(targets.default, ".js"),
    declarations: targets.types.default,
    source: targets.types.default.replace("./dist/types", "src").replace(".d.ts", ".ts"),
    isPlugin: targets.workerd === undefined,
  }));
