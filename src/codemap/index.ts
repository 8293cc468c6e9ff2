export { CodeMap, type Fragment, VALUE_KINDS, type ValueKind } from "./code-map.js";
export { excerptTable } from "./excerpt.js";
export { Navigator } from "./navigator.js";
export { Flag, Kind, Layout, sizeOf } from "./record.js";
export { decodeString, isNonFinite, strictNumber } from "./spelling.js";
export { Table } from "./table.js";
