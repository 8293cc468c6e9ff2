// JSON Schema from local files, for the command and the language server.
export { SchemaError } from "./error.js";
export { loadSchema, type Validator } from "./load.js";
export { isFile, pathBeside } from "./references.js";
