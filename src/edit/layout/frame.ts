import { Kind, type Table } from "../../codemap/index.js";
import type { Tree } from "../../value/index.js";
import { countBreaks, type Gap, readGap } from "./gap.js";

/** An array or object as it is written in the document. Gap `n` is the one before the member in slot `n`. */
export class Frame {
  readonly isObject: boolean;
  /** The record of each key or item. */
  readonly slots: readonly number[];
  private readonly table: Table;
  private readonly gaps = new Map<number, Gap>();
  private flat: boolean | undefined = undefined;
  private expanded: boolean | undefined = undefined;

  constructor(
    tree: Tree,
    readonly record: number,
    private readonly isJson5: boolean,
  ) {
    this.table = tree.table;
    this.isObject = tree.table.kind(record) === Kind.Object;
    this.slots = tree.navigator.children(record);
  }

  get count(): number {
    return this.slots.length;
  }

  /** Whether its members start lines. The second may be the first that does, where commas lead. */
  get isExpanded(): boolean {
    this.expanded ??= this.breaksAt(0) || (this.count > 1 && this.breaksAt(1));
    return this.expanded;
  }

  /** Whether it holds only scalars. */
  get isFlat(): boolean {
    this.flat ??= this.slots.every((_, slot) => this.table.kind(this.valueAt(slot)) < Kind.Array);
    return this.flat;
  }

  get hasTrailingComma(): boolean {
    return this.gap(this.count).comma.text !== "";
  }

  valueAt(slot: number): number {
    return this.slots[slot] + (this.isObject ? 1 : 0);
  }

  /** The text between an entry's key and its value. */
  colonAt(slot: number): string {
    return this.table.source.slice(this.table.end(this.slots[slot]), this.table.start(this.valueAt(slot)));
  }

  gapStart(index: number): number {
    return index === 0 ? this.table.start(this.record) + 1 : this.table.end(this.valueAt(index - 1));
  }

  gapEnd(index: number): number {
    return index === this.count ? this.table.end(this.record) - 1 : this.table.start(this.slots[index]);
  }

  gap(index: number): Gap {
    let gap = this.gaps.get(index);
    if (gap === undefined) {
      const sides = { isFirst: index === 0, isLast: index === this.count };
      gap = readGap(this.table.source, this.gapStart(index), this.gapEnd(index), sides, this.isJson5);
      this.gaps.set(index, gap);
    }
    return gap;
  }

  breaksAt(index: number): boolean {
    return countBreaks(this.gap(index).space.text) > 0;
  }
}
