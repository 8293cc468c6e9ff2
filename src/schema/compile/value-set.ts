import { Flag, Kind } from "../../codemap/index.js";
import { compareNumberTexts, type JsonValue, type Tree } from "../../value/index.js";
import { isSameValue } from "./equality.js";
import { NameTable, type Tokens } from "./name-table.js";
import { doubleAt } from "./numbers.js";

/** The values of an `enum`, or the one of a `const`. */
export class ValueSet {
  readonly strings: NameTable<true>;
  /** The spellings of the numbers, by the double that they round to. */
  private readonly numbers = new Map<number, string[]>();
  private readonly others: JsonValue[] = [];

  constructor(
    readonly keyword: string,
    readonly values: readonly JsonValue[],
  ) {
    const strings = new Map<string, true>();
    for (const value of values) {
      if (value.kind === "string") strings.set(value.value, true);
      else if (value.kind !== "number") this.others.push(value);
      else this.numbers.set(Number(value.token), [...(this.numbers.get(Number(value.token)) ?? []), value.token]);
    }
    this.strings = new NameTable(strings);
  }

  has(tokens: Tokens & { readonly tree: Tree }, record: number): boolean {
    const { table, tree } = tokens;
    switch (table.kind(record)) {
      case Kind.String:
      case Kind.Key:
        return this.strings.find(tokens, record) === true;
      case Kind.Number: {
        const spellings = this.numbers.get(doubleAt(table, record));
        return spellings?.some((spelling) => compareNumberTexts(spelling, table.token(record)) === 0) ?? false;
      }
      case Kind.Null:
        return this.others.some(({ kind }) => kind === "null");
      case Kind.Boolean: {
        const isTrue = (table.tag(record) & Flag.True) !== 0;
        return this.others.some((other) => other.kind === "boolean" && other.value === isTrue);
      }
      default:
        return this.others.some((other) => other.is("array", "object") && isSameValue(other, tree.node(record)));
    }
  }
}
