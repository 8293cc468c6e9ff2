import { Layout, Table } from "../../codemap/index.js";
import { appendStep, type Step } from "../../path/index.js";
import { Source } from "../../source/index.js";
import { copyInput } from "../../stream/text-buffer.js";
import { type JsonValue, Tree } from "../../value/index.js";
import type { MatchScope } from "../match.js";

/** A value's path as a linked list, last step first, so that siblings share their parent's. */
export interface PathLink {
  readonly parent: PathLink | undefined;
  readonly step: Step;
  readonly pointer: string;
}

export function childPath(parent: PathLink | undefined, step: Step): PathLink {
  return { parent, step, pointer: appendStep(parent?.pointer ?? "", step) };
}

/** Stands for the step of a member whose key is the record before it. */
export const KEY_BEFORE = -1;

/** The scope of one whole value of a stream, in a table that may hold others too. Its tree is made on first use. */
export class StreamScope implements MatchScope {
  readonly isCopy = false;
  private ownTree: Tree | undefined = undefined;

  /** The value is at `step` in the container at `parent`. A root has no step. */
  constructor(
    readonly table: Table,
    private readonly root: number,
    private readonly parent: PathLink | undefined,
    private readonly step: Step | undefined,
  ) {}

  value(record: number): JsonValue {
    return this.tree.node(record - this.root);
  }

  steps(record: number): Step[] {
    const outer: Step[] = [];
    for (let path = this.path; path !== undefined; path = path.parent) outer.push(path.step);
    outer.reverse();
    return record === this.root ? outer : outer.concat(this.tree.navigator.stepsOf(record - this.root));
  }

  pointer(record: number): string {
    const outer = this.path?.pointer ?? "";
    return record === this.root ? outer : outer + this.tree.navigator.pointerOf(record - this.root);
  }

  private get path(): PathLink | undefined {
    const { step } = this;
    if (step === undefined) return undefined;
    return childPath(this.parent, step === KEY_BEFORE ? this.table.string(this.root - 1) : step);
  }

  /**
   * The value's tree. A container's record holds a size and not an index, so a subtree's records serve as a table
   * unchanged.
   */
  private get tree(): Tree {
    const { table, root } = this;
    const end = table.next(root);
    this.ownTree ??= new Tree(
      tableLike(table, table.source, table.words.subarray(root * Layout.Words, end * Layout.Words)),
    );
    return this.ownTree;
  }
}

/** A copy of a window that outlives it. */
export function keepWindow(window: Table): Table {
  const { text, origin } = window.source;
  const source = new Source(copyInput(text, 0, text.length), origin);
  const table = tableLike(window, source, window.words.slice(0, window.count * Layout.Words));
  table.comments = window.comments.slice();
  return table;
}

function tableLike(model: Table, source: Source, words: Int32Array): Table {
  const table = new Table(source, words, words.length / Layout.Words);
  table.comments = model.comments;
  table.strict = model.strict;
  table.replacesSurrogates = model.replacesSurrogates;
  return table;
}
