import type { Segment, SelectorSegment, Syntax } from "../model.js";
import { Cursor } from "./cursor.js";
import { readJsonPath } from "./jsonpath.js";
import { readPointer } from "./pointer.js";
import { printJsonPath, printPointer, printRegular, printSqlite } from "./print.js";
import { readRegular } from "./regular.js";
import { readSqlite } from "./sqlite.js";

export { Cursor, MAX_NESTING } from "./cursor.js";
export { normalizedPath, printJsonPath, printSlice } from "./print.js";
export { singleQuoted } from "./strings.js";

/** The first is the default. */
export const SYNTAXES: readonly Syntax[] = ["jsonpath", "regular", "pointer", "sqlite"];

const READERS = { jsonpath: readJsonPath, regular: readRegular, pointer: readPointer, sqlite: readSqlite };
const PRINTERS = { jsonpath: printJsonPath, regular: printRegular, pointer: printPointer, sqlite: printSqlite };

export function readQuery(text: string, syntax: Syntax, implicitRoot: boolean): readonly Segment[] {
  return READERS[syntax](new Cursor(text), implicitRoot);
}

/** Prints segments that were read in the same syntax. */
export function printQuery(segments: readonly Segment[], syntax: Syntax): string {
  return PRINTERS[syntax](segments as readonly SelectorSegment[]);
}
