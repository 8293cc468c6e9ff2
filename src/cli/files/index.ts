export { releaseStandardInput, unreadable } from "./chunks.js";
export { findFiles } from "./find.js";
export { InputFile, type ReadFlags, STANDARD_INPUT } from "./input-file.js";
export { changeLines, lineFinder, lineOf } from "./lines.js";
export { openText, withText } from "./whole-text.js";
