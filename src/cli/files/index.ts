export { type Chunks, releaseStandardInput, unreadable } from "./chunks.js";
export { changeDocuments } from "./documents.js";
export { findFiles } from "./find.js";
export { type Framing, InputFile, type ReadFlags, STANDARD_INPUT } from "./input-file.js";
export { Selection } from "./selection.js";
