// The `omit` option: members that are left out of the canonical form, such as a document's own signature.
import { Kind } from "../codemap/index.js";
import { JsonQueryError } from "../diagnostic/index.js";
import { type OpenSubject, openSubject, type ReadSettings } from "../parse/index.js";
import { type Pointer, parsePointer, type Step } from "../path/index.js";
import { Char, type Input, lastWhere, spliceSource, type TextEdit } from "../source/index.js";

/** The option that `canonicalize` and `canonicalizeJS` share. */
export interface OmitOptions {
  /** Pointers to the members to leave out. One that leads nowhere is passed over. */
  readonly omit?: readonly Pointer[];
}

export type OmittedPath = readonly Step[];

export function readOmit(pointers: readonly Pointer[] | undefined): OmittedPath[] {
  const paths = (pointers ?? []).map((pointer) => parsePointer(pointer));
  if (paths.every((path) => path.length > 0)) return paths;
  const message = 'Found the pointer "" to omit, which is the whole document, expected one to a member';
  throw new JsonQueryError({ code: "invalid-pointer", message });
}

/** The records of the values that some paths lead to, in document order. A value inside another of them is not listed. */
export function omittedValues(
  { tree: { navigator, table }, record }: OpenSubject,
  paths: readonly OmittedPath[],
): number[] {
  const found = paths.map((path) =>
    path.reduce<number>((at, step) => (at < 0 ? at : navigator.child(at, step)), record),
  );
  const outermost: number[] = [];
  for (const value of found.sort((a, b) => a - b)) {
    if (value >= (outermost.length > 0 ? table.next(outermost[outermost.length - 1]) : 0)) outermost.push(value);
  }
  return outermost;
}

/**
 * Canonical text without some members. Cutting them from the whole canonical form, and not from the input, means that
 * a repeated key has been refused wherever it is.
 */
export function withoutMembers(canonical: Input, paths: readonly OmittedPath[], settings: ReadSettings): Input {
  const subject = openSubject(canonical, { ...settings, dialect: "json", encoding: "auto", loneSurrogates: "keep" });
  const { table } = subject.tree;
  const { text } = table.source;
  const isComma = (at: number): boolean => (typeof text === "string" ? text.charCodeAt(at) : text[at]) === Char.Comma;
  const cuts: TextEdit[] = [];
  for (const value of omittedValues(subject, paths)) {
    let start = table.start(table.kind(value - 1) === Kind.Key ? value - 1 : value);
    let end = table.end(value);
    // A member takes the comma after it. The last one has none, so it takes the comma before the run that it ends.
    if (cuts.at(-1)?.end === start) start = (cuts.pop() as TextEdit).start;
    if (isComma(end)) end++;
    else if (isComma(start - 1)) start--;
    cuts.push({ start, end, text: "" });
  }
  return spliceSource(table.source, cuts);
}

/** Tells whether a record is in an omitted member, key included. */
export function omissionTest(subject: OpenSubject, paths: readonly OmittedPath[]): (record: number) => boolean {
  const { table } = subject.tree;
  const values = omittedValues(subject, paths);
  return (record) => {
    const value = table.kind(record) === Kind.Key ? record + 1 : record;
    if (values.length === 0 || value < values[0]) return false;
    return value < table.next(values[lastWhere(values.length, (at) => values[at] <= value)]);
  };
}
