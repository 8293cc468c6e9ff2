// Regular expressions over paths.
import { child, type Segment, type Selector } from "../model.js";
import type { Cursor } from "./cursor.js";
import { readQuoted } from "./strings.js";

const BARE_NAME = /[^\s.|*?[\]()"]+/y;
const INDEX = /\d+/y;

export function readRegular(cursor: Cursor): Segment[] {
  cursor.skipBlanks();
  const segments = cursor.isAtEnd ? [] : readChoice(cursor);
  cursor.skipBlanks();
  if (!cursor.isAtEnd) throw cursor.unexpected('".", "|" or the end of the query');
  return segments;
}

function readChoice(cursor: Cursor): Segment[] {
  const options = [readSequence(cursor)];
  while (cursor.takeSpaced("|")) options.push(readSequence(cursor));
  return options.length === 1 ? options[0] : [{ kind: "choice", options }];
}

/** A bracket needs no dot before it: `a[0]` is `a.[0]`. */
function readSequence(cursor: Cursor): Segment[] {
  const steps = [readStep(cursor)];
  while (cursor.takeSpaced(".") || cursor.sees("[")) steps.push(readStep(cursor));
  return steps.flat();
}

function readStep(cursor: Cursor): Segment[] {
  let segments = cursor.takeSpaced("(") ? cursor.nested(() => readGroup(cursor)) : [child(readSelector(cursor))];
  for (;;) {
    if (cursor.takeSpaced("*")) segments = [repeated("repeat", segments)];
    else if (cursor.takeSpaced("?")) segments = [repeated("optional", segments)];
    else return segments;
  }
}

/** A repeat of a repeat folds into one, so that a run of marks adds no nesting. */
function repeated(kind: "repeat" | "optional", segments: Segment[]): Segment {
  const [inner] = segments;
  if (segments.length > 1 || !("segments" in inner)) return { kind, segments };
  return { kind: inner.kind === "repeat" ? "repeat" : kind, segments: inner.segments };
}

function readGroup(cursor: Cursor): Segment[] {
  const segments = readChoice(cursor);
  cursor.skipBlanks();
  cursor.expect(")", '".", "|" or ")"');
  return segments;
}

function readSelector(cursor: Cursor): Selector {
  if (cursor.take("*")) return { kind: "members" };
  if (cursor.takeSpaced("[")) {
    const selector = readItems(cursor);
    cursor.skipBlanks();
    cursor.expect("]");
    return selector;
  }
  const name = cursor.sees('"') ? readQuoted(cursor) : cursor.match(BARE_NAME);
  if (name === undefined) throw cursor.unexpected('a name, "*", "[" or "("');
  return { kind: "name", name };
}

function readItems(cursor: Cursor): Selector {
  if (cursor.take("*")) return { kind: "slice", start: undefined, end: undefined, step: 1 };
  const start = cursor.integer(INDEX);
  if (cursor.takeSpaced(":")) return { kind: "slice", start, end: cursor.integer(INDEX), step: 1 };
  if (start === undefined) throw cursor.unexpected('an index, a range or "*"');
  return { kind: "index", index: start };
}
