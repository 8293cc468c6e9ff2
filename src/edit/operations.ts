// Reads a JSON Patch, and checks all of it before any of it is applied.
import { Kind } from "../codemap/index.js";
import { excerpt, JsonQueryError, quoted } from "../diagnostic/index.js";
import type { OpenSubject, ReadSettings } from "../parse/index.js";
import { type Pointer, parsePointer, type Step } from "../path/index.js";
import { KeyMap } from "../source/index.js";
import { Draft } from "./draft.js";
import { draftOf, openPatch } from "./values.js";

/**
 * One step of a patch: an operation of RFC 6902, `set` or `rename`.
 * A `value` is a plain JavaScript value or a `JsonValue`, whose numbers and strings keep their spelling.
 */
export type Operation =
  | { readonly op: "add" | "replace" | "test" | "set"; readonly path: Pointer; readonly value: unknown }
  | { readonly op: "remove"; readonly path: Pointer }
  | { readonly op: "move" | "copy"; readonly from: Pointer; readonly path: Pointer }
  | { readonly op: "rename"; readonly path: Pointer; readonly key: string };

export type Steps = readonly Step[];

/** A well-formed operation. */
export type CheckedOperation =
  | { readonly op: "add" | "replace" | "test" | "set"; readonly path: Steps; readonly value: Draft }
  | { readonly op: "remove"; readonly path: Steps }
  | { readonly op: "move" | "copy"; readonly from: Steps; readonly path: Steps }
  | { readonly op: "rename"; readonly path: Steps; readonly key: string };

/** An operation that has not been checked. */
interface RawOperation {
  /** A member's value: a draft for a value from a text, unless it is a string that names something. */
  get(name: string): unknown;
  /** An error placed at a member, or at the whole operation if it has no such member. */
  error(name: string, message: string, code?: string): JsonQueryError;
}

const NAMES = '"add", "remove", "replace", "move", "copy", "test", "set" or "rename"';
const INVALID = "invalid-patch";

export function readOperations(patch: unknown, settings: ReadSettings): CheckedOperation[] {
  if (Array.isArray(patch)) return Array.from(patch, (operation, index) => check(plainOperation(operation, index)));
  const subject = openPatch(patch ?? null, settings);
  const list = new Draft(subject.tree, subject.record);
  if (list.kind !== Kind.Array) {
    throw errorAt(
      subject,
      list.record,
      INVALID,
      `Found ${describe(list)} as the patch, expected an array of operations`,
    );
  }
  return list.members().map(({ value }, index) => check(writtenOperation(subject, value, index)));
}

/** A value in a few words, for a message. */
export function describe(value: unknown): string {
  if (value instanceof Draft) {
    if (value.kind < Kind.Array) return excerpt(value.tree.table.raw(value.record));
    return value.kind === Kind.Array ? "an array" : "an object";
  }
  if (typeof value === "string") return quoted(value);
  if (value === undefined) return "nothing";
  if (Object(value) !== value) return excerpt(String(value));
  return Array.isArray(value) ? "an array" : "an object";
}

function plainOperation(operation: unknown, index: number): RawOperation {
  const error = (_name: string, message: string, code = INVALID): JsonQueryError =>
    new JsonQueryError({ code, message: numbered(index, message), pointer: `/${index}` });
  if (Object(operation) !== operation) throw error("", `Found ${describe(operation)}, expected an object`);
  return { get: (name) => (operation as Record<string, unknown>)[name], error };
}

function writtenOperation(subject: OpenSubject, operation: Draft, index: number): RawOperation {
  const error = (name: string, message: string, code = INVALID): JsonQueryError =>
    errorAt(subject, (operation.get(name)?.value ?? operation).record, code, numbered(index, message));
  if (operation.kind !== Kind.Object) throw error("", `Found ${describe(operation)}, expected an object`);
  const members = new KeyMap<unknown>();
  for (const { key, value } of operation.members()) {
    // RFC 6902, appendix A.13.
    if (members.has(key)) throw error(key, `Found ${quoted(key)} again, expected it once`);
    members.set(key, value.kind === Kind.String && key !== "value" ? value.tree.table.string(value.record) : value);
  }
  return { get: (name) => members.get(name), error };
}

function check(operation: RawOperation): CheckedOperation {
  const op = operation.get("op");
  switch (op) {
    case "add":
    case "replace":
    case "test":
    case "set":
      return { op, path: pathOf(operation, "path"), value: valueIn(operation) };
    case "remove":
      return { op, path: pathOf(operation, "path") };
    case "move":
    case "copy": {
      const [from, path] = [pathOf(operation, "from"), pathOf(operation, "path")];
      if (op === "copy" || path.length === from.length || !startsWith(path, from)) return { op, from, path };
      throw operation.error("path", 'Found a "path" inside "from", expected a place outside the value that moves');
    }
    case "rename": {
      const key = operation.get("key");
      if (typeof key !== "string") throw unexpected(operation, "key", "a string");
      return { op, path: pathOf(operation, "path"), key };
    }
    default:
      throw unexpected(operation, "op", NAMES);
  }
}

export function startsWith(path: Steps, prefix: Steps): boolean {
  return prefix.length <= path.length && prefix.every((step, at) => String(step) === String(path[at]));
}

function pathOf(operation: RawOperation, name: string): Steps {
  const pointer = operation.get(name);
  const isSteps = Array.isArray(pointer) && pointer.every((step) => ["string", "number"].includes(typeof step));
  if (typeof pointer !== "string" && !isSteps) throw unexpected(operation, name, "a JSON Pointer");
  try {
    return parsePointer(pointer);
  } catch (error) {
    if (!(error instanceof JsonQueryError)) throw error;
    throw operation.error(name, (error.diagnostic ?? error).message, error.code);
  }
}

function valueIn(operation: RawOperation): Draft {
  const value = operation.get("value");
  if (value === undefined) throw unexpected(operation, "value", "a JSON value");
  return value instanceof Draft ? value : draftOf(value);
}

function unexpected(operation: RawOperation, name: string, expected: string): JsonQueryError {
  return operation.error(name, `Found ${describe(operation.get(name))} for "${name}", expected ${expected}`);
}

function numbered(index: number, message: string): string {
  return `Operation ${index + 1} is malformed: ${message[0].toLowerCase()}${message.slice(1)}`;
}

function errorAt({ tree, copyOf }: OpenSubject, record: number, code: string, message: string): JsonQueryError {
  const diagnostic = tree.diagnose(record, code, message);
  return new JsonQueryError(copyOf === undefined ? diagnostic : { code, message, pointer: diagnostic.pointer });
}
