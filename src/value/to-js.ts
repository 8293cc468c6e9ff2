import { Flag, type Table } from "../codemap/index.js";
import {
  checkOptions,
  choice,
  excerpt,
  JsonDataError,
  MAX_STRING_LENGTH,
  type OptionTable,
} from "../diagnostic/index.js";
import type { Step } from "../path/index.js";
import { fitsDouble } from "./decimal.js";
import { causeAt, duplicateKey } from "./errors.js";
import { replaceNumbers, textOf } from "./host-slots.js";
import {
  isContainer,
  type JsonEntry,
  type JsonNumber,
  type JsonValue,
  type NumberMode,
  type ToJSOptions,
} from "./json-value.js";
import { mayHaveMisreadKey } from "./misread-keys.js";

/** A double keeps every number of up to this many digits. */
const DOUBLE_DIGITS = 15;
const TO_JS_OPTIONS: OptionTable<ToJSOptions> = { numbers: "any", duplicateKeys: "any" };

/** The `numbers` option, checked and with its default. */
export function numberMode(given: NumberMode | undefined): NumberMode {
  return typeof given === "function" ? given : choice("numbers", given, ["number", "bigint", "exact", "raw"]);
}

export function toJS(value: JsonValue, options?: ToJSOptions): unknown {
  checkOptions(options, TO_JS_OPTIONS);
  const numbers = numberMode(options?.numbers ?? value.tree?.numbers);
  const duplicateKeys = choice("duplicateKeys", options?.duplicateKeys, ["last", "first", "error"]);
  const conversion = new JsBuilder(numbers, duplicateKeys);
  const text = duplicateKeys === "last" ? strictText(value) : undefined;
  if (text === undefined || value.tree === undefined) return conversion.run(value);
  const { tree } = value;
  const { table } = tree;
  // The conversion of nodes words the error, with the path to the number.
  if (numbers === "exact" && !allFitDoubles(table, value.record)) return conversion.run(value);
  const hosts: unknown = JSON.parse(text);
  if (mayHaveMisreadKey(table, value.record, hosts)) return conversion.run(value);
  if (numbers === "number" || numbers === "exact") return hosts;
  return replaceNumbers(table, value.record, hosts, numbers === "bigint" ? "unsafe" : "all", (record) =>
    numbers === "bigint" && (table.tag(record) & Flag.Decimal) === 0
      ? BigInt(textOf(table, record))
      : conversion.convertNumber(tree.node(record) as JsonNumber),
  );
}

function allFitDoubles(table: Table, root: number): boolean {
  const end = table.next(root);
  for (let record = table.findNumber(root, end); record < end; record = table.findNumber(record + 1, end)) {
    const isShort = table.end(record) - table.start(record) <= DOUBLE_DIGITS && (table.tag(record) & Flag.Wide) === 0;
    if (!isShort && !fitsDouble(textOf(table, record))) return false;
  }
  return true;
}

/** A container's source, if `JSON.parse` gives its value. Nothing else makes JavaScript objects as fast. */
function strictText(value: JsonValue): string | undefined {
  const { tree, record } = value;
  if (tree === undefined || tree.changed || !isContainer(value)) return undefined;
  const { table } = tree;
  const fits = table.end(record) - table.start(record) <= MAX_STRING_LENGTH;
  return fits && table.strict && !table.replacesSurrogates ? textOf(table, record) : undefined;
}

/** Gives an object an own property as `JSON.parse` does: `__proto__` is a key like any other. */
export function defineMember(target: Record<string, unknown>, key: string, value: unknown): void {
  if (key in target)
    Object.defineProperty(target, key, { value, writable: true, enumerable: true, configurable: true });
  else target[key] = value;
}

/** A container whose members are being converted. `at` is the index of the current one. */
type ConvertedContainer =
  | { readonly isArray: true; readonly members: readonly JsonValue[]; readonly target: unknown[]; at: number }
  | { readonly isArray: false; readonly members: readonly JsonEntry[]; readonly target: JsObject; at: number };
type JsObject = Record<string, unknown>;

class JsBuilder {
  private readonly frames: ConvertedContainer[] = [];

  constructor(
    private readonly numbers: NumberMode,
    private readonly duplicateKeys: Required<ToJSOptions>["duplicateKeys"],
  ) {}

  run(value: JsonValue): unknown {
    const { frames } = this;
    const root = this.convert(value);
    while (frames.length > 0) {
      const frame = frames[frames.length - 1];
      if (++frame.at >= frame.members.length) frames.pop();
      else if (frame.isArray) frame.target.push(this.convert(frame.members[frame.at]));
      else this.convertEntry(frame.members, frame.at, frame.target);
    }
    return root;
  }

  private convertEntry(entries: readonly JsonEntry[], at: number, target: JsObject): void {
    const { key, value } = entries[at];
    if (this.duplicateKeys === "last" || !Object.hasOwn(target, key)) defineMember(target, key, this.convert(value));
    else if (this.duplicateKeys === "error") {
      throw duplicateKey(
        entries.find((entry) => entry.key === key) as JsonEntry,
        entries[at],
        this.steps().slice(0, -1),
      );
    }
  }

  /** A scalar, or an empty container that a new frame will fill. */
  private convert(value: JsonValue): unknown {
    switch (value.kind) {
      case "null":
        return null;
      case "number":
        return this.convertNumber(value);
      case "array":
        return this.enter({ isArray: true, members: value.items, target: [], at: -1 });
      case "object":
        return this.enter({ isArray: false, members: value.entries, target: {}, at: -1 });
      default:
        return value.value;
    }
  }

  private enter(frame: ConvertedContainer): unknown {
    this.frames.push(frame);
    return frame.target;
  }

  convertNumber(number: JsonNumber): unknown {
    const { numbers } = this;
    if (typeof numbers === "function") return numbers(number);
    if (numbers === "raw") return number;
    const double = number.toNumber();
    if (numbers === "bigint" && Math.abs(double) > Number.MAX_SAFE_INTEGER && number.isInteger()) {
      // A magnitude such as 6.02e23 was written as a floating-point number, and stays one unless that would change it.
      const isFloat = /^[-+]?\d*[.eE]/.test(number.raw) && number.fitsDouble();
      if (!isFloat) return number.toBigInt();
    }
    if (numbers !== "exact" || number.fitsDouble()) return double;
    throw new JsonDataError(causeAt(number, "inexact-number", inexact(number), this.steps()));
  }

  private steps(): Step[] {
    return this.frames.map((frame) => (frame.isArray ? frame.at : frame.members[frame.at].key));
  }
}

export function inexact(number: JsonNumber): string {
  return `expected a number that a double holds, found ${excerpt(number.raw)}, which would become ${number.toNumber()}`;
}
