import { checkOptions, choice, type OptionTable, quoted } from "../diagnostic/index.js";
import { KeyMap, wrongArgument } from "../source/index.js";
import { defineMember, type JsonEntry, type JsonObject, type JsonValue, wrongKind } from "../value/index.js";
import { checkDecoder, Decoder, type DecodeTask, type Infer } from "./decoder.js";
import { DiagnosticTree, type MemberDiagnostics, notOfKind, type PendingDiagnostic } from "./diagnostic-tree.js";

/** How `record` and `object` treat keys. */
export interface RecordOptions {
  /** Which of a key's values is decoded. Default `"last"`, as in `JSON.parse`. */
  readonly duplicateKeys?: "last" | "first" | "error";
}

/** How `object` treats keys. */
export interface ObjectOptions extends RecordOptions {
  /** Default `"ignore"`: a key that the shape lacks is left out of the result. */
  readonly unknownKeys?: "ignore" | "error";
}

const OBJECT_OPTIONS: OptionTable<ObjectOptions> = { duplicateKeys: "any", unknownKeys: "any" };

/** A decoder for each key of an object. */
type Shape = Readonly<Record<string, Decoder<unknown, boolean>>>;
/** The keys of a shape whose decoders are not `optional`. */
type RequiredKeys<S extends Shape> = { [Key in keyof S]: S[Key] extends Decoder<unknown> ? Key : never }[keyof S];
/** An intersection as one object type, which editors show more clearly. */
type Flat<T> = { [Key in keyof T]: T[Key] } & {};
/** The type that `object` gives for a shape. */
type ObjectOf<S extends Shape> = Flat<
  { [Key in RequiredKeys<S>]: Infer<S[Key]> } & { [Key in Exclude<keyof S, RequiredKeys<S>>]?: Infer<S[Key]> }
>;

interface ObjectFields extends Required<ObjectOptions> {
  readonly fields: ReadonlyMap<string, Decoder<unknown, boolean>>;
  /** The decoder for every other key. */
  readonly others: Decoder<unknown, boolean> | undefined;
}

/** A message lists the known keys if there are no more than this. */
const LISTED_KEYS = 8;

/** An object with known keys. Each is required unless its decoder is `optional`. */
export function object<S extends Shape>(shape: S, options?: ObjectOptions): Decoder<ObjectOf<S>> {
  if (typeof shape !== "object" || shape === null) throw wrongArgument("an object with a decoder for each key", shape);
  const fields = new Map(Object.entries(shape));
  fields.forEach(checkDecoder);
  return fromRules(fields, undefined, options);
}

/** An object with any keys, whose values all have one decoder. */
export function record<Value>(value: Decoder<Value, boolean>, options?: RecordOptions): Decoder<Record<string, Value>> {
  checkDecoder(value);
  return fromRules(new Map(), value, options);
}

function fromRules<Value>(
  fields: ObjectFields["fields"],
  others: ObjectFields["others"],
  options?: ObjectOptions,
): Decoder<Value> {
  checkOptions(options, OBJECT_OPTIONS);
  const duplicateKeys = choice("duplicateKeys", options?.duplicateKeys, ["last", "first", "error"]);
  const unknownKeys = choice("unknownKeys", options?.unknownKeys, ["ignore", "error"]);
  const rules = { fields, others, duplicateKeys, unknownKeys };
  return new Decoder({ start: (node) => decodeEntries(node, rules) });
}

function* decodeEntries(node: JsonValue, rules: ObjectFields): DecodeTask {
  if (node.kind !== "object") return notOfKind(node, ["object"]);
  const chosen = chooseEntries(node, rules);
  const members: Record<string, unknown> = {};
  const parts: (PendingDiagnostic | MemberDiagnostics)[] = missingKeys(chosen, rules);
  for (const entry of node.entries) {
    const { key } = entry;
    const isChosen = chosen.get(key) === entry;
    if (!isChosen && rules.duplicateKeys !== "error") continue;
    const decoder = rules.fields.get(key) ?? rules.others;
    if (!isChosen) parts.push(repeatedKey(entry, chosen.get(key)));
    else if (decoder === undefined && rules.unknownKeys === "error") parts.push(unknownKey(entry, rules));
    if (decoder === undefined) continue;
    const result = yield [decoder, entry.value];
    if (result instanceof DiagnosticTree) parts.push({ step: key, tree: result });
    else defineMember(members, key, result);
  }
  if (parts.length > 0) return new DiagnosticTree(node, parts);
  for (const [key, { whenAbsent }] of rules.fields) {
    if (typeof whenAbsent === "function" && !chosen.has(key)) defineMember(members, key, whenAbsent());
  }
  return members;
}

/** The entry that counts for each key. */
function chooseEntries(node: JsonObject, { duplicateKeys }: ObjectFields): KeyMap<JsonEntry> {
  const chosen = new KeyMap<JsonEntry>();
  for (const entry of node.entries)
    if (duplicateKeys === "last" || !chosen.has(entry.key)) chosen.set(entry.key, entry);
  return chosen;
}

function missingKeys(chosen: KeyMap<JsonEntry>, { fields }: ObjectFields): PendingDiagnostic[] {
  const diagnostics: PendingDiagnostic[] = [];
  for (const [key, { whenAbsent }] of fields) {
    if (whenAbsent !== "fail" || chosen.has(key)) continue;
    diagnostics.push({ code: "missing-key", message: `expected the key ${quoted(key)}, found an object without it` });
  }
  return diagnostics;
}

function repeatedKey(entry: JsonEntry, first: JsonEntry | undefined): PendingDiagnostic {
  return { code: "duplicate-key", message: `expected the key ${quoted(entry.key)} once, found it again`, entry, first };
}

function unknownKey(entry: JsonEntry, { fields }: ObjectFields): PendingDiagnostic {
  const known = fields.size > 0 && fields.size <= LISTED_KEYS ? Array.from(fields.keys(), quoted) : ["a known key"];
  return { code: "unknown-key", message: wrongKind(known, `the key ${quoted(entry.key)}`), entry };
}
