// SerializeJSONProperty of ECMA-262 and its two helpers, as one loop with a stack of its own. It reads each property
// once and in the host's order, so getters, `toJSON` and a replacer see what they would see there.
import { Char } from "../source/index.js";
import type { Holder } from "../value/index.js";
import { isObject, lengthOf, primitiveTypeOf, unbox } from "./language.js";
import { StringifyLevel } from "./level.js";
import { isRawJSON } from "./raw.js";
import { TextBuilder } from "./text-builder.js";

/** Called for each value, outermost first, with its holder as `this`. Its result is written in the value's place. */
export type Replacer = (this: Record<string, unknown>, key: string, value: unknown) => unknown;

const LONGEST_INDENT = 10;

/** The builder of the last call that finished. A call from inside a callback finds none, and makes its own. */
let idle: TextBuilder | undefined;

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
  const indent = indentOf(space);
  const out = idle ?? new TextBuilder();
  idle = undefined;
  serialize(out, value, typeof replacer === "function" ? replacer : undefined, keys, indent);
  const text = out.take();
  idle = out;
  return (text || undefined) as string;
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
 * `isEmpty` says that the level's container has no member in the text yet.
 */
function serialize(
  out: TextBuilder,
  root: unknown,
  replacer: Replacer | undefined,
  propertyList: readonly string[] | undefined,
  indent: string,
): void {
  let level = new StringifyLevel(undefined, { "": root }, indent === "" ? "" : "\n");
  let isEmpty = true;
  for (;;) {
    const { holder, keys, index, parent } = level;
    if (index === level.length) {
      if (parent === undefined) return;
      if (!isEmpty && indent !== "") out.write(parent.line);
      out.unit(keys === undefined ? Char.CloseBracket : Char.CloseBrace);
      isEmpty = false;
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
      if (parent === undefined) return;
      if (keys !== undefined) continue;
      value = null;
    }

    if (!isEmpty) out.unit(Char.Comma);
    isEmpty = false;
    if (indent !== "" && parent !== undefined) out.write(level.line);
    if (keys !== undefined) {
      out.quote(key as string);
      out.unit(Char.Colon);
      if (indent !== "") out.unit(Char.Space);
    }
    if (typeof value === "string") out.quote(value);
    else if (typeof value === "number" && Number.isFinite(value)) out.number(value);
    else if (typeof value === "number" || value === null) out.write("null");
    else if (typeof value !== "object" || raw !== undefined) out.write(raw ?? `${value}`);
    else {
      level = level.enter(value as Holder, propertyList, indent);
      out.unit(level.keys === undefined ? Char.OpenBracket : Char.OpenBrace);
      isEmpty = true;
    }
  }
}
