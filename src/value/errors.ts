// The messages and places of the errors about a value.

import { type Cause, excerpt, JsonDataError, printable, quoted } from "../diagnostic/index.js";
import { formatPointer, type Step } from "../path/index.js";
import type { Entry } from "./entry.js";
import type { JsonEntry, JsonValueBase } from "./json-value.js";

const LONGEST_POINTER = 200;

/** What an error about a value is made from: a diagnostic if the value was parsed, or else a message with `steps`. */
export function causeAt(node: JsonValueBase, code: string, message: string, steps?: readonly Step[]): Cause {
  if (node.tree !== undefined) return node.tree.diagnose(node.record, code, message);
  return steps === undefined ? { code, message } : causeAtPath(steps, code, message);
}

/** The same for a value with no text to point into. The message ends with its pointer. */
export function causeAtPath(steps: readonly Step[], code: string, message: string): Cause {
  const pointer = formatPointer(steps);
  const shown = pointer.length > LONGEST_POINTER ? excerpt(pointer) : printable(pointer);
  return { code, message: pointer === "" ? message : `${message} (at ${shown})`, pointer };
}

export function wrongKind(expected: readonly string[], found: string): string {
  return `expected ${alternatives(expected)}, found ${found}`;
}

/** `a`, `a or b`, `a, b or c`. */
export function alternatives(words: readonly string[]): string {
  return words.length < 2 ? (words[0] ?? "nothing") : `${words.slice(0, -1).join(", ")} or ${words.at(-1)}`;
}

/** The error for an entry that repeats the key of `first`. `steps` lead to their object. */
export function duplicateKey(first: JsonEntry, repeat: JsonEntry, steps: readonly Step[] = []): JsonDataError {
  const range = first.keyRange;
  const place = range === undefined ? "" : ` after line ${range.start.line}, column ${range.start.column}`;
  const message = `expected the key ${quoted(repeat.key)} once, found it again${place}`;
  const { origin } = repeat as Entry;
  if (origin?.tree === undefined) {
    return new JsonDataError(causeAtPath([...steps, repeat.key], "duplicate-key", message));
  }
  const diagnostic = origin.tree.diagnose(origin.record - 1, "duplicate-key", message);
  const related = range === undefined ? [] : [{ message: "The key is first used here", range }];
  return new JsonDataError({ ...diagnostic, related });
}

/** Throws unless `index` is an integer from 0 to `last`. */
export function checkIndex(container: JsonValueBase, index: number, last: number): void {
  if (Number.isInteger(index) && index >= 0 && index <= last) return;
  const expected = last < 0 ? `no index into an empty ${container.kind}` : `an index from 0 to ${last}`;
  throw new JsonDataError(causeAt(container, "no-such-index", `expected ${expected}, found ${excerpt(String(index))}`));
}
