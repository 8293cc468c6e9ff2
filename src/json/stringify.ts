// SerializeJSONProperty of ECMA-262 and its two helpers, as one loop with a stack of its own. It reads each property
// once and in the host's order, so getters, `toJSON` and a replacer see what they would see there.
import type { Holder } from "../value/index.js";
import { escaped, Label, Last, SEPARATORS } from "./labels.js";
import { isObject, lengthOf, primitiveTypeOf, unbox } from "./language.js";
import { StringifyLevel } from "./level.js";
import { isRawJSON } from "./raw.js";

/** Called for each value, outermost first, with its holder as `this`. Its result is written in the value's place. */
export type Replacer = (this: Record<string, unknown>, key: string, value: unknown) => unknown;

const LONGEST_INDENT = 10;
const CHUNK_LENGTH = 0x2000;
/** Takes the result of a read that the engine must not drop. */
const UNIT_READ = [0];
const ITEM = /* @__PURE__ */ new Label();

/**
 * `JSON.stringify`, except that a `bigint` is written as its digits. Like it, it gives `undefined` for a value that has
 * no JSON form, such as a function, though its type does not say so.
 *
 * @throws {JsonDataError} A `TypeError`, for a value that contains itself.
 */
export function stringify(
  value: unknown,
  replacer?: Replacer | readonly (string | number)[] | null,
  space?: string | number,
): string {
  const keys = Array.isArray(replacer) ? propertyList(replacer) : undefined;
  return serialize(value, typeof replacer === "function" ? replacer : undefined, keys, indentOf(space)) as string;
}

function propertyList(list: readonly unknown[]): string[] {
  const keys = new Set<string>();
  for (let index = 0, length = lengthOf(list); index < length; index++) {
    const item = list[index];
    const type = isObject(item) ? primitiveTypeOf(item) : typeof item;
    if (type === "string" || type === "number") keys.add(`${item}`);
  }
  return [...keys];
}

function indentOf(space: unknown): string {
  const given = isObject(space) ? unbox(space) : space;
  if (typeof given === "number") return " ".repeat(Math.max(0, Math.min(LONGEST_INDENT, given)));
  return typeof given === "string" ? given.slice(0, LONGEST_INDENT) : "";
}

/**
 * The hot loop. Each turn writes one member of `level`, or closes it. The root is the one item of the outermost level.
 * `done` and `chunk` are the text so far, and `last` is what that ends with.
 */
function serialize(
  root: unknown,
  replacer: Replacer | undefined,
  propertyList: readonly string[] | undefined,
  indent: string,
): string | undefined {
  let level = new StringifyLevel(undefined, { "": root }, ITEM, indent === "" ? "" : "\n");
  let done = "";
  let chunk = "";
  let last = Last.Opener;
  for (;;) {
    const { holder, keys, index, parent } = level;
    if (index === level.length) {
      if (parent === undefined) return done + chunk + (last === Last.String ? '"' : "");
      if (indent !== "" && last !== Last.Opener) chunk += last === Last.String ? `"${parent.line}` : parent.line;
      if (indent === "" && last === Last.String) chunk += keys === undefined ? '"]' : '"}';
      else chunk += keys === undefined ? "]" : "}";
      last = Last.Value;
      level.leave();
      level = parent;
      continue;
    }

    level.index++;
    const key = keys === undefined ? (parent === undefined ? "" : index) : keys[index];
    let value = keys !== undefined ? holder[key] : parent === undefined ? root : holder[index];
    if (isObject(value) || typeof value === "bigint") {
      const { toJSON } = value as { toJSON?: unknown };
      if (typeof toJSON === "function") value = Reflect.apply(toJSON, value, [`${key}`]);
    }
    if (replacer !== undefined) value = Reflect.apply(replacer, holder, [`${key}`, value]);
    let raw: string | undefined;
    if (typeof value === "object") {
      if (value !== null && !Array.isArray(value) && Object.getPrototypeOf(value) !== Object.prototype) {
        if (isRawJSON(value)) raw = value.rawJSON;
        else value = unbox(value);
      }
    } else if (value === undefined || typeof value === "function" || typeof value === "symbol") {
      if (parent === undefined) return undefined;
      if (keys !== undefined) continue;
      value = null;
    }

    if (indent !== "" && parent !== undefined) {
      chunk += SEPARATORS[last] + level.line;
      last = Last.Indent;
    }
    if (keys !== undefined) level.label = level.label.followedBy(key as string);
    chunk += (keys === undefined ? ITEM : level.label).text(last, typeof value === "string");
    last = Last.Value;
    if (typeof value === "string") {
      chunk += escaped(value);
      last = Last.String;
    } else if (typeof value === "number") chunk += Number.isFinite(value) ? value : "null";
    else if (typeof value !== "object" || value === null) chunk += value;
    else if (raw !== undefined) chunk += raw;
    else {
      level = level.enter(value as Holder, propertyList, indent);
      chunk += level.keys === undefined ? "[" : "{";
      last = Last.Opener;
    }

    // Joined strings stay a tree of pieces until a unit is read. Reading each chunk lets its pieces die young.
    if (chunk.length > CHUNK_LENGTH) {
      UNIT_READ[0] = chunk.charCodeAt(0);
      done += chunk;
      chunk = "";
    }
  }
}
