export { canonicalize } from "./canonical/document";
export { countBreaks, countLastLine } from "./lines";
export { seal } from "./memory";
export { bound, printCompact, printExpanded, scan, scanInString, setIndent } from "./scan";
export { sealValid } from "./utf8";
export { narrow, setAside, widen } from "./utf16";
