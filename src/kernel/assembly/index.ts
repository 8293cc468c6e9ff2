// The exports of the full binary.
export { canonicalize } from "./canonical/document";
export { countBreaks, countLastLine } from "./lines";
export { printCompact, printExpanded, setIndent } from "./scan";
export * from "./scan-only";
export { setAside, widen } from "./utf16";
