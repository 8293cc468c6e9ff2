// The exports of the small binary: all that reading a text needs.

export { listLongIntegers, startIntegerSearch } from "./long-integers";
export { seal } from "./memory";
export { bound, scan, scanInString } from "./scan";
export { sealValid } from "./utf8";
export { narrow } from "./utf16";
