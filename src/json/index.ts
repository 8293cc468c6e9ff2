// The `jsonspan/json` entry point: the host's JSON functions, made exact. docs/json.md is its manual.
export { type JsonParseOptions, parse } from "./parse.js";
export { isRawJSON, type RawJSON, rawJSON } from "./raw.js";
export type { Reviver, ReviverContext } from "./revive.js";
export { type Replacer, stringify } from "./stringify.js";
