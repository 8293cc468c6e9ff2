import type { Table } from "../../codemap/index.js";
import { lastWhere } from "../../source/index.js";
import { foldCase, NameMatcher } from "../evaluate/index.js";
import { isForward, type Selector } from "../model.js";

/** The symbol of every key that no selector names. */
export const OTHER_KEY = 0;

/** Up to this many names are compared in place, one by one. With more, a key is decoded and looked up. */
const FEW_NAMES = 12;
/** Slices whose steps repeat together less often than this are judged item by item, outside the automaton. */
const LONGEST_PERIOD = 1024;

/** A selector, and how its query compares names. */
export interface EdgeLabel {
  readonly selector: Selector;
  readonly ignoreCase: boolean;
}

/**
 * Sorts all keys and indexes into the classes that some selectors can tell apart, and numbers the classes.
 * First comes `OTHER_KEY`, then one symbol for each name. The indexes are split into intervals at `boundaries`, and each interval
 * has a symbol for each remainder modulo `period`.
 */
export class Alphabet {
  readonly names: NameMatcher[];
  readonly boundaries: number[];
  readonly period: number;
  private readonly exact = new Map<string, number>();
  private readonly folded = new Map<string, number>();

  constructor(labels: readonly EdgeLabel[]) {
    // Exact names come first, as a key that is one of them may also be a name that ignores case.
    const named = labels.toSorted((a, b) => Number(a.ignoreCase) - Number(b.ignoreCase));
    const boundaries = new Set([0]);
    let period = 1;
    this.names = [];
    for (const { selector, ignoreCase } of named) {
      if ("name" in selector) this.addName(new NameMatcher(selector.name, ignoreCase));
      else if (selector.kind === "index" && selector.index >= 0) boundaries.add(selector.index).add(selector.index + 1);
      else if (selector.kind === "slice" && isForward(selector) && selector.step > 0) {
        boundaries.add(selector.start ?? 0).add(selector.end ?? 0);
        const longer = (period / greatestDivisor(period, selector.step)) * selector.step;
        if (longer <= LONGEST_PERIOD) period = longer;
      }
    }
    this.boundaries = [...boundaries].sort((a, b) => a - b);
    this.period = period;
  }

  get size(): number {
    return 1 + this.names.length + this.boundaries.length * this.period;
  }

  /** Whether a symbol is enough to tell if a selector takes a child. */
  decides(selector: Selector): boolean {
    if (selector.kind === "index") return selector.index >= 0;
    if (selector.kind !== "slice") return selector.kind !== "filter";
    return selector.step === 0 || (isForward(selector) && this.period % selector.step === 0);
  }

  symbolOfKey(table: Table, key: number): number {
    const { names } = this;
    if (names.length > FEW_NAMES || this.folded.size > 0) return this.symbolOfName(table.string(key));
    for (let at = 0; at < names.length; at++) if (names[at].isAt(table, key)) return at + 1;
    return OTHER_KEY;
  }

  symbolOfName(name: string): number {
    return this.exact.get(name) ?? (this.folded.size > 0 ? this.folded.get(foldCase(name)) : undefined) ?? OTHER_KEY;
  }

  symbolOfIndex(index: number): number {
    const { boundaries, period } = this;
    const interval = boundaries.length === 1 ? 0 : lastWhere(boundaries.length, (at) => boundaries[at] <= index);
    return 1 + this.names.length + (period === 1 ? interval : interval * period + (index % period));
  }

  /** Every symbol that some key or index has. */
  symbols(): number[] {
    const all = Array.from({ length: this.size }, (_, symbol) => symbol);
    return all.filter(
      (symbol) => symbol <= this.names.length || this.symbolOfIndex(this.leastIndex(symbol)) === symbol,
    );
  }

  /** Whether a selector that the alphabet `decides` takes the children that have a symbol. */
  covers({ selector, ignoreCase }: EdgeLabel, symbol: number): boolean {
    const isKey = symbol <= this.names.length;
    if ("name" in selector) {
      const name = isKey && symbol !== OTHER_KEY ? this.names[symbol - 1] : undefined;
      if (name === undefined) return false;
      return ignoreCase ? foldCase(name.text) === foldCase(selector.name) : this.exact.get(selector.name) === symbol;
    }
    if (selector.kind === "index") return !isKey && this.leastIndex(symbol) === selector.index;
    if (selector.kind !== "slice") return isKey || selector.kind === "wildcard";
    const { start = 0, end = Infinity, step } = selector;
    const index = isKey ? -1 : this.leastIndex(symbol);
    return index >= start && index < end && (index - start) % step === 0;
  }

  private leastIndex(symbol: number): number {
    const { boundaries, period } = this;
    const offset = symbol - 1 - this.names.length;
    const boundary = boundaries[Math.floor(offset / period)];
    return boundary + ((offset - (boundary % period) + period) % period);
  }

  private addName(name: NameMatcher): void {
    const known = name.ignoreCase ? this.folded : this.exact;
    if (!known.has(name.text)) known.set(name.text, this.names.push(name));
  }
}

function greatestDivisor(a: number, b: number): number {
  return b === 0 ? a : greatestDivisor(b, a % b);
}
