// Checks the options of a public function, so that a mistake in them is never silently ignored.
import { describeType } from "../source/index.js";
import { nearMisses } from "./near-miss.js";
import { excerpt } from "./printable.js";

/** What an option must be. `"any"` leaves that to the code that reads it. A nested table is a group, such as `limits`. */
export type OptionType = "boolean" | "number" | "string" | "function" | "array" | "signal" | "any" | AnyOptionTable;

/** The type of each option that `Options` adds to `Base`. The compiler then notices one that is left out. */
export type OptionTable<Options, Base = unknown> = {
  readonly [Name in Exclude<keyof Options, keyof Base>]: OptionType;
};

export interface AnyOptionTable {
  readonly [name: string]: OptionType;
}

const NO_TABLES: readonly AnyOptionTable[] = [];

/**
 * Checks `options` against the tables of everything that a function takes. A key that resembles no option is allowed,
 * so that one object can serve several functions.
 *
 * @throws {TypeError} For options that are not an object; an option of the wrong type; a near miss, such as
 * `duplicatekeys`; or an option at the wrong level, such as `maxDepth` outside `limits`.
 */
export function checkOptions(options: unknown, ...tables: readonly AnyOptionTable[]): void {
  // `texts.map(parse)` passes each index in the place of the options.
  if (options === undefined || typeof options === "number") return;
  if (typeof options === "function") {
    throw new TypeError(
      'Expected the options as an object, found a function; for a reviver or replacer use parse or stringify from "jsonspan/json"',
    );
  }
  if (!isGroup(options)) throw new TypeError(`Expected the options as an object, found ${describeType(options)}`);
  checkGroup(options, tables, "", tables);
}

/** The value of an option that takes one of a few words. The first word is the default. */
export function choice<const T extends string>(name: string, value: T | undefined, allowed: readonly T[]): T {
  if (value === undefined) return allowed[0];
  if (allowed.includes(value)) return value;
  const words = allowed.map((word) => `"${word}"`).join(", ");
  throw new TypeError(`The option ${name} must be one of ${words}; found "${String(value)}"`);
}

function isGroup(value: unknown): value is Readonly<Record<string, unknown>> {
  return typeof value === "object" && value !== null && !Array.isArray(value);
}

/** `prefix` is the group's path, such as `limits.`, and `topTables` describe the whole options object. */
function checkGroup(
  group: Readonly<Record<string, unknown>>,
  tables: readonly AnyOptionTable[],
  prefix: string,
  topTables: readonly AnyOptionTable[],
): void {
  for (const name in group) {
    const value = group[name];
    if (value === undefined || value === null) continue;
    let isKnown = false;
    let nestedTables = NO_TABLES;
    for (const table of tables) {
      if (!Object.hasOwn(table, name)) continue;
      isKnown = true;
      const type = table[name];
      if (!hasType(value, type)) throw wrongType(prefix + name, type, value);
      if (typeof type === "object") nestedTables = [...nestedTables, type];
    }
    if (!isKnown) checkUnknownName(name, prefix, topTables);
    else if (nestedTables.length > 0) checkGroup(value as typeof group, nestedTables, `${prefix}${name}.`, topTables);
  }
}

function hasType(value: unknown, type: OptionType): boolean {
  if (typeof type === "object") return isGroup(value);
  if (type === "array") return Array.isArray(value);
  if (type === "signal") return typeof (value as Partial<AbortSignal>).throwIfAborted === "function";
  return type === "any" || typeof value === type;
}

function wrongType(path: string, type: OptionType, value: unknown): TypeError {
  const phrases: Record<string, string> = { boolean: "true or false", array: "an array", signal: "an AbortSignal" };
  const expected = typeof type === "object" ? "an object" : (phrases[type] ?? `a ${type}`);
  return new TypeError(`The option ${path} must be ${expected}; found ${describeType(value)}`);
}

function checkUnknownName(name: string, prefix: string, tables: readonly AnyOptionTable[]): void {
  if (tables.every((table) => isUnrelated(name, table))) return;
  const paths = tables.flatMap(pathsIn);
  const meant = closestName(name, paths);
  const forms = new Set(paths.filter((path) => path.at(-1) === meant).map(objectLiteral));
  throw new TypeError(`There is no option ${prefix}${excerpt(name)}; write ${[...forms].join(" or ")}`);
}

/** A search for near misses costs more than parsing a small text, so each table remembers the keys that had none. */
let unrelatedNames: WeakMap<AnyOptionTable, Set<string>> | undefined;
const MOST_UNRELATED_NAMES = 256;

function isUnrelated(name: string, table: AnyOptionTable): boolean {
  unrelatedNames ??= new WeakMap();
  const known = unrelatedNames.get(table) ?? new Set();
  if (known.has(name)) return true;
  if (closestName(name, pathsIn(table)) !== undefined) return false;
  if (known.size < MOST_UNRELATED_NAMES) unrelatedNames.set(table, known.add(name));
  return true;
}

function closestName(name: string, paths: readonly string[][]): string | undefined {
  const names = paths.map((path) => path[path.length - 1]);
  return names.includes(name) ? name : nearMisses(name, names)[0];
}

/** The path of every option in a table, such as `["limits", "maxDepth"]`. */
function pathsIn(table: AnyOptionTable): string[][] {
  return Object.entries(table).flatMap(([name, type]) => [
    [name],
    ...(typeof type === "object" ? pathsIn(type).map((path) => [name, ...path]) : []),
  ]);
}

/** `{ limits: { maxDepth: … } }` for that option's path. */
function objectLiteral(path: readonly string[]): string {
  return path.reduceRight((inner, name) => `{ ${name}: ${inner} }`, "…");
}
