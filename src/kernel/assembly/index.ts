export { canonicalize } from "./canonical/document";
export { seal } from "./memory";
export { bound, printCompact, printExpanded, scan, setIndent } from "./scan";
export { narrow, sealValid } from "./utf8";
