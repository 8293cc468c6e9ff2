// What the author may have meant by a value that is not allowed.
import { Kind, type Table } from "../../codemap/index.js";
import { excerpt, type Fix, NearMissIndex } from "../../diagnostic/index.js";
import { parse } from "../../parse/index.js";
import type { JsonValue } from "../../value/index.js";
import type { SchemaNode } from "../compile/model.js";
import { Evaluator } from "../evaluate/evaluator.js";
import { Instance } from "../evaluate/instance.js";
import { Verdict } from "../evaluate/verdict.js";
import type { Violation } from "./violation.js";

export const MOST_SUGGESTIONS = 3;
/** Each candidate is checked against the schemas, so only the nearest are. */
const MOST_CANDIDATES = 16;
const LITERAL = /^(?:true|false|null|-?(?:0|[1-9]\d{0,30})(?:\.\d{1,30})?)$/;

/** JSON texts that are near a scalar or key and satisfy its schemas, the likeliest first. */
export function valuesNear(table: Table, { record, values = [] }: Violation, schemas: readonly SchemaNode[]): string[] {
  const kind = table.kind(record);
  if (kind >= Kind.Array) return [];
  const isText = kind === Kind.String || kind === Kind.Key;
  const word = isText ? table.string(record) : table.token(record);
  // Where a schema lists "ES2020" and allows any case, someone who writes in lower case wants "es2020".
  const spellings = (near: string): string[] => (word === word.toLowerCase() ? [near.toLowerCase(), near] : [near]);
  const near = (isText ? stringsNear(word, values) : [])
    .slice(0, MOST_CANDIDATES)
    .map((near) => spellings(near).map((text) => JSON.stringify(text)));
  const requoted =
    kind === Kind.String && LITERAL.test(word)
      ? [[word]]
      : !isText && values.some((value) => value.kind === "string" && value.value === word)
        ? [[`"${word}"`]]
        : [];
  const allowed = [...requoted, ...near].flatMap((texts) => texts.find((text) => satisfies(text, schemas)) ?? []);
  return [...new Set(allowed)].slice(0, MOST_SUGGESTIONS);
}

const indexes = /* @__PURE__ */ new WeakMap<readonly JsonValue[], NearMissIndex>();

/** The strings among some values that a word is a near miss of. */
export function stringsNear(word: string, values: readonly JsonValue[]): string[] {
  const index =
    indexes.get(values) ?? new NearMissIndex(values.flatMap((value) => (value.kind === "string" ? value.value : [])));
  indexes.set(values, index);
  return index.find(word);
}

function satisfies(text: string, schemas: readonly SchemaNode[]): boolean {
  const evaluator = new Evaluator(new Instance(parse(text).tree), () => {});
  return schemas.every((schema) => evaluator.judge(schema, 0) !== Verdict.Fail);
}

/** The suggestion to put another token in place of a value or key. */
export function replacement(table: Table, record: number, text: string): Fix {
  return { title: `Change to ${excerpt(text)}`, edits: [{ ...table.span(record), text }] };
}
