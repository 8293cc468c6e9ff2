import { appendStep, indexOfStep, type Step } from "../path/index.js";
import { KeyMap, lastWhere } from "../source/index.js";
import { Kind, sizeOf } from "./record.js";
import type { Table } from "./table.js";

/** A container with more children than this keeps an index once it has been searched. */
const WIDE = 16;

/** One value on the way from the root to the record last visited. */
interface Ancestor {
  readonly record: number;
  readonly step: Step;
  readonly pointer: string;
}

/**
 * Look-ups in a table: from steps or an offset to a record, and from a record to its pointer and parent.
 * It remembers the ancestors of the last record, so that visiting many records in order costs no more than one walk.
 */
export class Navigator {
  private readonly childLists = new Map<number, number[]>();
  private readonly keyMaps = new Map<number, KeyMap<number>>();
  private readonly ancestors: Ancestor[];

  /** `rootPointer` is where the table's root was, if the table is an excerpt of another. */
  constructor(
    private readonly table: Table,
    rootPointer = "",
  ) {
    this.ancestors = [{ record: 0, step: "", pointer: rootPointer }];
  }

  /** The records of an array's items, or of an object's keys. A key's value is the record after it. */
  children(container: number): readonly number[] {
    const known = this.childLists.get(container);
    if (known !== undefined) return known;
    const { table } = this;
    const keyRecords = table.kind(container) === Kind.Object ? 1 : 0;
    const children: number[] = [];
    for (let child = container + 1, end = table.next(container); child < end; child = table.next(child + keyRecords)) {
      children.push(child);
    }
    if (children.length > WIDE) this.childLists.set(container, children);
    return children;
  }

  /** The value one step below `record`, or -1. Among duplicate keys it is the last. */
  child(record: number, step: Step): number {
    const { table } = this;
    const kind = table.kind(record);
    if (kind === Kind.Array) return this.children(record)[indexOfStep(step)] ?? -1;
    if (kind !== Kind.Object) return -1;
    const name = String(step);
    const keys = this.children(record);
    if (keys.length <= WIDE) return (keys.findLast((key) => table.string(key) === name) ?? -2) + 1;
    let values = this.keyMaps.get(record);
    if (values === undefined) {
      values = new KeyMap();
      for (const key of keys) values.set(table.string(key), key + 1);
      this.keyMaps.set(record, values);
    }
    return values.get(name) ?? -1;
  }

  /** The value that some steps lead to from the root, or -1. */
  find(steps: readonly Step[]): number {
    let record = 0;
    for (let at = 0; at < steps.length && record >= 0; at++) record = this.child(record, steps[at]);
    return record;
  }

  /** The pointer of a value. A key has its value's. */
  pointerOf(record: number): string {
    return this.descendTo(record).pointer;
  }

  /** The keys and indexes that lead to a value. */
  stepsOf(record: number): Step[] {
    this.descendTo(record);
    return this.ancestors.slice(1).map((ancestor) => ancestor.step);
  }

  /** The container of a value or key, or -1 for the root. */
  parentOf(record: number): number {
    this.descendTo(record);
    return this.ancestors.at(-2)?.record ?? -1;
  }

  /**
   * The innermost record around an offset, or -1 outside the root.
   * Between a key and its value it is the key, although the offset is past the key's end.
   */
  recordAt(offset: number): number {
    const { table, ancestors } = this;
    if (!(offset >= table.start(0) && offset < table.end(0))) return -1;
    const last = lastWhere(table.count, (record) => table.start(record) <= offset);
    if (offset < table.end(last) || table.kind(last) === Kind.Key) return last;
    this.descendTo(last);
    return ancestors[lastWhere(ancestors.length, (depth) => offset < table.end(ancestors[depth].record))].record;
  }

  private descendTo(record: number): Ancestor {
    const { table, ancestors } = this;
    const target = table.kind(record) === Kind.Key ? record + 1 : record;
    let ancestor = ancestors[ancestors.length - 1];
    while (target < ancestor.record || target >= ancestor.record + sizeOf(table.tag(ancestor.record))) {
      ancestors.pop();
      ancestor = ancestors[ancestors.length - 1];
    }
    while (ancestor.record !== target) {
      const children = this.children(ancestor.record);
      const index = lastWhere(children.length, (at) => children[at] <= target);
      const isObject = table.kind(ancestor.record) === Kind.Object;
      const step = isObject ? table.string(children[index]) : index;
      ancestor = { record: children[index] + (isObject ? 1 : 0), step, pointer: appendStep(ancestor.pointer, step) };
      ancestors.push(ancestor);
    }
    return ancestor;
  }
}
