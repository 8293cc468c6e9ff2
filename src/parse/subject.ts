import { describeType, type InputLike, isInput, Source } from "../source/index.js";
import { isJsonValue, type JsonValue, serialize, Tree } from "../value/index.js";
import { Document } from "./document.js";
import type { ReadSettings } from "./options.js";
import { readTree } from "./parse.js";
import { borrowTable, errorFor, openInput, readTable } from "./read.js";
import { giveSpare } from "./table-memory.js";

/** Text, a document or a value: whatever holds JSON. */
export type Subject = InputLike | Document | JsonValue;

/** A subject as records, so that printers and queries need only one way to walk it. */
export interface OpenSubject {
  readonly tree: Tree;
  /** The subject's own record. */
  readonly record: number;
  /** Whether it is a whole text, to which the comments around the root belong. */
  readonly isWhole: boolean;
  /** The value, if it was built or changed. `tree` is then a copy, and its places are in no text of the caller's. */
  readonly copyOf: JsonValue | undefined;
}

/** `openSubject` for work that would pass off what recovery guessed as the text's own. */
export function openWellFormed(subject: Subject, settings: ReadSettings): OpenSubject {
  const error = subject instanceof Document && subject.diagnostics.find(({ severity }) => severity === "error");
  if (error) throw errorFor(error);
  return openSubject(subject, settings);
}

/** `openSubject` for work that keeps nothing of the tree, which spares a text's records a copy. */
export function withSubject<Result>(
  subject: Subject,
  settings: ReadSettings,
  work: (tree: Tree, record: number) => Result,
): Result {
  if (!isInput(subject)) {
    const { tree, record } = openSubject(subject, settings);
    return work(tree, record);
  }
  const tree = readTree(openInput(subject, settings), settings, borrowTable);
  const result = work(tree, 0);
  giveSpare(tree.table.words);
  return result;
}

export function openSubject(subject: Subject, settings: ReadSettings): OpenSubject {
  if (isInput(subject)) {
    return { tree: readTree(openInput(subject, settings), settings), record: 0, isWhole: true, copyOf: undefined };
  }
  const isWhole = subject instanceof Document;
  const value = isWhole ? subject.root : subject;
  if (!isJsonValue(value)) {
    throw new TypeError(
      `Expected JSON text, a Document or a JsonValue, found ${describeType(subject)}; use fromJS for a plain JavaScript value`,
    );
  }
  if (value.tree !== undefined && !value.tree.changed) {
    return { tree: value.tree, record: value.record, isWhole, copyOf: undefined };
  }
  const table = readTable(new Source(serialize(value, settings.limits.maxBytes)), { ...settings, dialect: "json5" });
  table.replacesSurrogates ||= value.tree?.table.replacesSurrogates === true;
  return { tree: new Tree(table), record: 0, isWhole, copyOf: value };
}
