// Pairs the records of a table with the values that the host's `JSON.parse` made of the same text. No JavaScript builds
// objects as fast as the host does, so an exact conversion lets it build them, and then replaces the numbers.
import { Flag, Kind, type Table } from "../codemap/index.js";
import type { Step } from "../path/index.js";

/** An object or array, as the host made it. */
export type Holder = Record<string | number, unknown>;

/** A container on the way from the root to the cursor. */
interface SlotAncestor {
  readonly parent: SlotAncestor | undefined;
  readonly holder: Holder | undefined;
  readonly isObject: boolean;
  /** The record after the container's subtree. */
  readonly end: number;
  /** The record of the value that the way goes through, and its index among the container's values. */
  child: number;
  index: number;
}

/**
 * Finds the slot of a value's record: the holder and key under which the host put it. It moves forward only, so a
 * whole pass takes linear time.
 *
 * Where a key is repeated, the host kept the last value. The records of an earlier one then lead to no slot, or to the
 * slot of a later record.
 */
export class SlotCursor {
  holder: Holder | undefined = undefined;
  key: string | number = "";
  private level: SlotAncestor;

  /** `wrapper` holds the value of the record `root`, under the key `""`. */
  constructor(
    private readonly table: Table,
    root: number,
    wrapper: Holder,
  ) {
    this.level = { parent: undefined, holder: wrapper, isObject: false, end: table.next(root), child: root, index: 0 };
  }

  /** Moves to a record, and gives what is in its slot; `undefined` if it has none. */
  moveTo(record: number): unknown {
    const { table } = this;
    let { level } = this;
    while (record >= level.end) level = level.parent as SlotAncestor;
    for (;;) {
      const { holder, isObject } = level;
      let { child, index } = level;
      let end = table.next(child);
      for (; end <= record; end = table.next(child), index++) child = isObject ? end + 1 : end;
      level.child = child;
      level.index = index;
      const key = isObject ? table.string(child - 1) : level.parent === undefined ? "" : index;
      const value = holder !== undefined && (!isObject || Object.hasOwn(holder, key)) ? holder[key] : undefined;
      if (child === record) {
        this.level = level;
        this.holder = holder;
        this.key = key;
        return value;
      }
      level = enter(level, table.kind(child) === Kind.Object, end, value);
    }
  }

  /** The keys and indexes that lead from the root to the cursor. */
  steps(): Step[] {
    const steps: Step[] = [];
    for (let { level } = this; level.parent !== undefined; level = level.parent) {
      steps.push(level.isObject ? this.table.string(level.child - 1) : level.index);
    }
    return steps.reverse();
  }
}

function enter(parent: SlotAncestor, isObject: boolean, end: number, value: unknown): SlotAncestor {
  const isSameKind = typeof value === "object" && value !== null && Array.isArray(value) !== isObject;
  const holder = isSameKind ? (value as Holder) : undefined;
  return { parent, holder, isObject, end, child: parent.child + (isObject ? 2 : 1), index: 0 };
}

/**
 * Replaces numbers in `value`, which `JSON.parse` made from the record `root`, with what `convert` gives for them: all of
 * them, or only those beyond the range of safe integers. Gives the new root value.
 */
export function replaceNumbers(
  table: Table,
  root: number,
  value: unknown,
  which: "all" | "unsafe",
  convert: (record: number, key: string | number) => unknown,
): unknown {
  const wrapper: Holder = { "": value };
  const cursor = new SlotCursor(table, root, wrapper);
  const flag = which === "all" ? Flag.None : Flag.Wide;
  const end = table.next(root);
  // Nothing is written until all is read. Of several records that lead to one slot, the last then writes last.
  const writes: unknown[] = [];
  const next = (from: number): number => table.findNumber(from, end, flag);
  for (let record = next(root); record < end; record = next(record + 1)) {
    const found = cursor.moveTo(record);
    const isWanted = typeof found === "number" && (which === "all" || Math.abs(found) > Number.MAX_SAFE_INTEGER);
    if (isWanted) writes.push(cursor.holder, cursor.key, convert(record, cursor.key));
    else if (which === "all") convert(record, cursor.key);
  }
  writeSlots(writes);
  return wrapper[""];
}

/** Carries out a flat list of assignments: a holder, a key and a value for each. */
export function writeSlots(writes: readonly unknown[]): void {
  for (let at = 0; at < writes.length; at += 3) (writes[at] as Holder)[writes[at + 1] as string] = writes[at + 2];
}

/** A record's text, for a use that keeps no part of it. Unlike `Table.raw`, it does not copy a slice of a string. */
export function textOf(table: Table, record: number): string {
  const { text } = table.source;
  return typeof text === "string" ? text.slice(table.start(record), table.end(record)) : table.raw(record);
}
