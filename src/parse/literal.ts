import { Kind } from "../codemap/index.js";
import { JsonSyntaxError } from "../diagnostic/index.js";
import { fromJS, type JsonValue, serialize } from "../value/index.js";
import { parse } from "./parse.js";

/** Stands in for an interpolation. It is well-formed as a value or a key, and nowhere else, not even inside a string. */
const HOLE = '""';

/**
 * A JSON literal: ``json`{"id": ${id}, "price": 7.50}` ``. The text is strict JSON and keeps its spellings.
 * What is interpolated goes through `fromJS`, and is always one value, or one key. It is never read as JSON text.
 *
 * @throws {JsonSyntaxError} If the text is malformed, or an interpolation is inside a string or a number.
 * @throws {JsonDataError} For what `fromJS` refuses, and for a key that is not a string.
 */
export function json(template: TemplateStringsArray, ...values: readonly unknown[]): JsonValue {
  if (!Array.isArray(template?.raw)) throw new TypeError("Expected json to tag a template literal; use parse for text");
  const parts = template.raw.map(unescapeTemplate);
  const isKey = findKeyHoles(parts);
  const tokens = values.map((value, at) => serialize(isKey[at] ? fromJS(value).as("string") : fromJS(value)));
  // An interpolated node may be spelled as JSON5.
  return parse(parts.map((part, at) => part + (tokens[at] ?? "")).join(""), { dialect: "json5" }).root;
}

/** Escapes are JSON's, apart from the two that only a template needs. */
function unescapeTemplate(part: string): string {
  return part.replace(/\\([`$])|\\./g, (found, mark?: string) => mark ?? found);
}

/** Checks the text around the interpolations, and tells for each whether it stands for a key. */
function findKeyHoles(parts: readonly string[]): boolean[] {
  let offset = -HOLE.length;
  const holes = parts.slice(0, -1).map((part) => {
    offset += HOLE.length + part.length;
    return offset;
  });
  try {
    const { table, navigator } = parse(parts.join(HOLE)).tree;
    return holes.map((hole) => table.kind(navigator.recordAt(hole)) === Kind.Key);
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const { start } = error.diagnostic.range;
    if (!holes.some((hole) => start.offset >= hole && start.offset < hole + HOLE.length)) throw error;
    const message = "Found an interpolation inside or next to another token, expected it in place of a value or a key";
    throw new JsonSyntaxError({ ...error.diagnostic, code: "misplaced-interpolation", message, fix: undefined });
  }
}
