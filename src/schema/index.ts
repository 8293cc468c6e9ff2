// The `jsonspan/schema` entry point.
export { SchemaError } from "./error.js";
export { compileSchema, type LoadSchemaOptions, loadSchema, type SchemaOptions } from "./load.js";
export type { Draft } from "./read/dialect.js";
export type { SchemaSource } from "./read/document.js";
export type { Referrer, Resolved } from "./read/registry.js";
export { Schema, type SchemaCheckOptions, type SubschemaOptions } from "./schema.js";
export type { Subschema } from "./subschemas.js";
