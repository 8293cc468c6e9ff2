import { openSubject, resolveReadOptions, type Subject } from "../parse/index.js";
import { fromJS, type JsonArray, type JsonValue } from "../value/index.js";
import { toQuery } from "./compile.js";
import { Evaluation } from "./evaluate/index.js";
import { SubjectScope } from "./subject-scope.js";

/**
 * SQLite's `json_extract`. One path gives its value, or `undefined`. Several give an array, with null for each miss.
 * The first of duplicate keys wins, and text may be JSON5. To read it with other options, pass its `Document`.
 *
 * @throws {JsonQueryError} For a malformed path.
 * @throws {JsonSyntaxError} For malformed input.
 */
export function extract(subject: Subject, first: string, second: string, ...more: string[]): JsonArray;
export function extract(subject: Subject, ...paths: string[]): JsonValue | undefined;
export function extract(subject: Subject, ...paths: string[]): JsonValue | undefined {
  const queries = paths.map((path) => toQuery(path, { syntax: "sqlite" }));
  const open = openSubject(subject, resolveReadOptions({ dialect: "json5" }));
  const scope = new SubjectScope(open);
  const values = queries.map(({ evaluate }) => {
    const [record] = evaluate(new Evaluation(open.tree, open.record, undefined), open.record);
    return record === undefined ? undefined : scope.value(record);
  });
  return values.length > 1 ? fromJS(values.map((value) => value ?? null)) : values[0];
}
