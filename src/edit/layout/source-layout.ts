import { Kind, type Table } from "../../codemap/index.js";
import { Char, isLineBreak, unitAt } from "../../source/index.js";
import { countBreaks } from "../../trivia/index.js";
import type { Tree } from "../../value/index.js";
import { cutGap, type GapPieces } from "./gap-pieces.js";

/** The document's text as it looks: its lines and its containers, each read when first needed. */
export class SourceLayout {
  private readonly containers = new Map<number, WrittenContainer>();
  private readonly indents = new Map<number, string>();
  private ending: string | undefined = undefined;

  constructor(
    readonly tree: Tree,
    readonly isJson5: boolean,
  ) {}

  /** The first line's ending. */
  get lineEnding(): string {
    if (this.ending === undefined) {
      const { text } = this.tree.table.source;
      let at = 0;
      while (at < text.length && !isLineBreak(unitAt(text, at))) at++;
      if (unitAt(text, at) !== Char.CarriageReturn) this.ending = "\n";
      else this.ending = unitAt(text, at + 1) === Char.LineFeed ? "\r\n" : "\r";
    }
    return this.ending;
  }

  container(record: number): WrittenContainer {
    let container = this.containers.get(record);
    if (container === undefined) {
      container = new WrittenContainer(this.tree, record);
      this.containers.set(record, container);
    }
    return container;
  }

  /** The indentation of the line around an offset. A leading comma with blanks after it is part of that. */
  indentAt(offset: number): string {
    const { source } = this.tree.table;
    const line = source.lines.lineOf(offset);
    let indent = this.indents.get(line);
    if (indent === undefined) {
      const start = source.lines.start(line);
      let end = start;
      while (isIndent(unitAt(source.text, end))) end++;
      indent = source.slice(start, end).replace(/,$/, "").replaceAll(",", " ");
      this.indents.set(line, indent);
    }
    return indent;
  }

  /** The indentation of the line on which a record starts. */
  indentOf(record: number): string {
    return this.indentAt(this.tree.table.start(record));
  }
}

function isIndent(unit: number): boolean {
  return unit === Char.Space || unit === Char.Tab || unit === Char.Comma;
}

/** An array or object as it is written in the document. Gap `n` is the one before the member in slot `n`. */
export class WrittenContainer {
  readonly isObject: boolean;
  /** The record of each key or item. */
  readonly slots: readonly number[];
  private readonly table: Table;
  private readonly gaps = new Map<number, GapPieces>();
  private flat: boolean | undefined = undefined;
  private expanded: boolean | undefined = undefined;

  constructor(
    tree: Tree,
    readonly record: number,
  ) {
    this.table = tree.table;
    this.isObject = tree.table.kind(record) === Kind.Object;
    this.slots = tree.navigator.children(record);
  }

  get count(): number {
    return this.slots.length;
  }

  /** Whether its members start lines. With leading commas, as in `[ 1\n, 2 ]`, the first one does not. */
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

  gap(index: number): GapPieces {
    let gap = this.gaps.get(index);
    if (gap === undefined) {
      const position = { isFirst: index === 0, isLast: index === this.count, isInObject: this.isObject };
      gap = cutGap(this.table, this.gapStart(index), this.gapEnd(index), position);
      this.gaps.set(index, gap);
    }
    return gap;
  }

  breaksAt(index: number): boolean {
    return countBreaks(this.gap(index).space.text) > 0;
  }
}
