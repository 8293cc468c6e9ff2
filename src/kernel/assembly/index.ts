// The exports of the full binary.
export { canonicalize } from "./canonical/document";
export { nextSuspect, searchKeys, startKeySearch } from "./duplicates";
export { countBreaks, countLastLine, listLineStarts } from "./lines";
export { boundComments, printCommented } from "./print/comments";
export { printRecords } from "./print/records";
export { setLayout } from "./print/settings";
export { printCompact, printExpanded, setIndent } from "./scan";
export * from "./scan-only";
export { arePaired, setAside, widen } from "./utf16";
