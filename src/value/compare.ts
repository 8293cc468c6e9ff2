import { checkOptions, choice, type OptionTable } from "../diagnostic/index.js";
import { compareNumberTexts, compareTexts } from "./decimal.js";
import {
  type Container,
  childrenOf,
  isContainer,
  type JsonEntry,
  type JsonObject,
  type JsonValue,
  type ValueOrDocument,
} from "./json-value.js";
import { rootOf } from "./node.js";

/** What counts as a difference. Whitespace and comments never do, and repeated entries always do. */
export interface CompareOptions {
  /** Default `"value"`: `1.0` equals `1`, and `"\u0061"` equals `"a"`. By `"spelling"`, tokens and keys must match. */
  readonly by?: "value" | "spelling";
  /** Whether the order of an object's entries counts. Default false. */
  readonly order?: boolean;
}

const COMPARE_OPTIONS: OptionTable<CompareOptions> = { by: "any", order: "boolean" };

/** Whether two values are the same. By default numbers and strings go by exact value, and entries in any order. */
export function equals(a: ValueOrDocument, b: ValueOrDocument, options?: CompareOptions): boolean {
  return compare(a, b, options) === 0;
}

/**
 * A total order: -1, 0 or 1, and 0 exactly when `equals` holds. Kinds go null, boolean, number, string, array, object.
 * Strings go by UTF-16 units, arrays item by item, and objects by size and then entry by entry.
 */
export function compare(a: ValueOrDocument, b: ValueOrDocument, options?: CompareOptions): number {
  return new Comparator(isBySpelling(options), Boolean(options?.order)).compareValues(rootOf(a), rootOf(b));
}

export function isBySpelling(options: CompareOptions | undefined): boolean {
  checkOptions(options, COMPARE_OPTIONS);
  return choice("by", options?.by, ["value", "spelling"]) === "spelling";
}

const KIND_ORDER = { null: 0, boolean: 1, number: 2, string: 3, array: 4, object: 5 } as const;

/** The members of two containers of one kind, and how many have been found equal. */
interface MemberLists {
  readonly left: readonly (JsonValue | JsonEntry)[];
  readonly right: readonly (JsonValue | JsonEntry)[];
  readonly isArray: boolean;
  at: number;
}

class Comparator {
  /** The sorted entries of objects that repeat a key. */
  private sortedEntries: Map<JsonObject, readonly JsonEntry[]> | undefined = undefined;

  constructor(
    private readonly bySpelling: boolean,
    private readonly keepsOrder: boolean,
  ) {}

  compareValues(a: JsonValue, b: JsonValue): number {
    const pairs: MemberLists[] = [];
    let order = this.compareNodes(a, b, pairs);
    while (order === 0 && pairs.length > 0) {
      const pair = pairs[pairs.length - 1];
      const left = pair.left[pair.at];
      const right = pair.right[pair.at++];
      if (left === undefined || right === undefined) {
        order = Math.sign(pair.left.length - pair.right.length);
        pairs.pop();
      } else if (pair.isArray) order = this.compareNodes(left as JsonValue, right as JsonValue, pairs);
      else order = this.compareEntries(left as JsonEntry, right as JsonEntry, pairs);
    }
    return order;
  }

  /** Orders two values without looking at their members, which are left in `pairs`. */
  private compareNodes(a: JsonValue, b: JsonValue, pairs: MemberLists[]): number {
    if (a === b) return 0;
    if (a.kind === "string" && b.kind === "string")
      return compareTexts(a.value, b.value) || this.compareSpellings(a, b);
    if (a.kind === "number" && b.kind === "number")
      return compareNumberTexts(a.token, b.token) || this.compareSpellings(a, b);
    if (a.kind === "boolean" && b.kind === "boolean") return Number(a.value) - Number(b.value);
    if (a.kind === "array" && b.kind === "array") pairs.push({ left: a.items, right: b.items, isArray: true, at: 0 });
    if (a.kind === "object" && b.kind === "object") {
      if (a.size !== b.size) return Math.sign(a.size - b.size);
      pairs.push({ left: this.entriesOf(a), right: this.entriesOf(b), isArray: false, at: 0 });
    }
    return Math.sign(KIND_ORDER[a.kind] - KIND_ORDER[b.kind]);
  }

  private compareEntries(a: JsonEntry, b: JsonEntry, pairs: MemberLists[]): number {
    return this.compareKeys(a, b) || this.compareNodes(a.value, b.value, pairs);
  }

  private compareKeys(a: JsonEntry, b: JsonEntry): number {
    return compareTexts(a.key, b.key) || (this.bySpelling ? compareTexts(a.rawKey, b.rawKey) : 0);
  }

  private compareSpellings(a: { raw: string }, b: { raw: string }): number {
    return this.bySpelling ? compareTexts(a.raw, b.raw) : 0;
  }

  /** An object's entries in the order that they are compared in. */
  private entriesOf(object: JsonObject): readonly JsonEntry[] {
    if (this.keepsOrder || object.size < 2) return object.entries;
    return this.sortedEntries?.get(object) ?? this.sortDistinct(object) ?? this.sortWithDuplicates(object);
  }

  /** The entries by key, unless two have the same one. */
  private sortDistinct(object: JsonObject): JsonEntry[] | undefined {
    const sorted = object.entries.toSorted((a, b) => this.compareKeys(a, b));
    return sorted.some((entry, at) => at > 0 && entry.key === sorted[at - 1].key) ? undefined : sorted;
  }

  /**
   * Sorts an object that repeats a key, which takes comparing its values. Every such object below it is sorted first,
   * innermost first, so those comparisons never come back here.
   */
  private sortWithDuplicates(top: JsonObject): readonly JsonEntry[] {
    this.sortedEntries ??= new Map();
    const containers: Container[] = [top];
    for (const container of containers) {
      for (const child of childrenOf(container)) if (isContainer(child)) containers.push(child);
    }
    for (const object of containers.reverse()) {
      if (object.kind === "array" || this.sortedEntries.has(object) || this.sortDistinct(object) !== undefined)
        continue;
      const sorted = object.entries.toSorted((a, b) => this.compareKeys(a, b) || this.compareValues(a.value, b.value));
      this.sortedEntries.set(object, sorted);
    }
    return this.sortedEntries.get(top) as readonly JsonEntry[];
  }
}
