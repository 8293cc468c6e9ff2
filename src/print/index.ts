export { placeGap } from "./comments/in-place.js";
export { printCommentsOnly } from "./comments/only.js";
export { detectFormat, format, minify } from "./format.js";
export {
  type ArrayFormat,
  type FormatOptionInfo,
  type FormatOptionName,
  type FormatOptions,
  formatOptions,
  type MinifyOptions,
  type ObjectFormat,
} from "./options.js";
export { PRINT_OPTIONS, type PrintSettings, resolvePrintOptions } from "./settings.js";
export { notSpellable, Spelling } from "./spelling.js";
