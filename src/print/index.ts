export { kernelLayout } from "./accelerate.js";
export { format, minify } from "./format.js";
export type { ArrayFormat, FormatOptions, MinifyOptions, ObjectFormat } from "./options.js";
export { type PrintSettings, resolvePrintOptions } from "./settings.js";
export { notSpellable, unwantedCharacters } from "./tokens.js";
