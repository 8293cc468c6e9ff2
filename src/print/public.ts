export { format, minify } from "./format.js";
export type { ArrayFormat, FormatOptions, MinifyOptions, ObjectFormat } from "./options.js";
