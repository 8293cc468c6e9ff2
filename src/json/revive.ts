// InternalizeJSONProperty of ECMA-262, with the source text of "JSON.parse source text access", on a stack of its own.
import { Kind, type Table } from "../codemap/index.js";
import { KeyMap } from "../source/index.js";
import { type Holder, SlotCursor } from "../value/index.js";
import { checkDepth, isObject, lengthOf } from "./language.js";

/** What a reviver is told besides the key and value. */
export interface ReviverContext {
  /** The text of a scalar as it was written. A container has none, nor has a value that the reviver put there. */
  readonly source?: string;
}

/** Called for each value, innermost first, with its holder as `this`. Its result takes the value's place. */
export type Reviver = (this: Record<string, unknown>, key: string, value: unknown, context: ReviverContext) => unknown;

const NO_RECORD = -1;

/** A container whose members are being revived. */
interface RevivedContainer {
  readonly holder: Holder;
  /** An object's keys. An array has none. */
  readonly keys: readonly string[] | undefined;
  /** The record of each member, as far as there is one. */
  readonly records: readonly (number | undefined)[];
  readonly length: number;
  index: number;
}

/** Passes `value`, which was made from the table, through a reviver. */
export function revive(table: Table, value: unknown, reviver: Reviver): unknown {
  const wrapper: Holder = { "": value };
  const parsed = valuesByRecord(table, wrapper);
  const stack: RevivedContainer[] = [];
  let open: RevivedContainer = { holder: wrapper, keys: [""], records: [0], length: 1, index: 0 };
  for (;;) {
    let member: unknown;
    let context: ReviverContext = {};
    if (open.index === open.length) {
      member = open.holder;
      open = stack.pop() as RevivedContainer;
    } else {
      member = open.holder[keyOf(open)];
      let record = open.records[open.index] ?? NO_RECORD;
      if (record !== NO_RECORD && !Object.is(member, parsed[record])) record = NO_RECORD;
      // An object that the `numbers` option made stands for a number, so it is not entered.
      if (record !== NO_RECORD && table.kind(record) < Kind.Array) context = { source: table.raw(record) };
      else if (isObject(member)) {
        // The text's own depth is not limited.
        checkDepth(stack.push(open) - table.count);
        open = enter(table, member, record);
        continue;
      }
    }
    const key = keyOf(open);
    const result = Reflect.apply(reviver, open.holder, [key, member, context]);
    if (stack.length === 0) return result;
    if (result === undefined) Reflect.deleteProperty(open.holder, key);
    else
      Reflect.defineProperty(open.holder, key, { value: result, writable: true, enumerable: true, configurable: true });
    open.index++;
  }
}

/** What each value's record stands for, before the reviver can change anything. */
function valuesByRecord(table: Table, wrapper: Holder): unknown[] {
  const cursor = new SlotCursor(table, 0, wrapper);
  const values: unknown[] = [];
  for (let record = 0; record < table.count; record++) {
    values.push(table.kind(record) === Kind.Key ? undefined : cursor.moveTo(record));
  }
  return values;
}

function keyOf({ keys, index }: RevivedContainer): string {
  return keys === undefined ? String(index) : keys[index];
}

function enter(table: Table, holder: Holder, record: number): RevivedContainer {
  const end = record === NO_RECORD ? 0 : table.next(record);
  if (Array.isArray(holder)) {
    const records: number[] = [];
    for (let item = record + 1; item < end; item = table.next(item)) records.push(item);
    return { holder, keys: undefined, records, length: lengthOf(holder), index: 0 };
  }
  const lastRecords = new KeyMap<number>();
  for (let key = record + 1; key < end; key = table.next(key + 1)) lastRecords.set(table.string(key), key + 1);
  const keys = Object.keys(holder);
  return { holder, keys, records: keys.map((key) => lastRecords.get(key)), length: keys.length, index: 0 };
}
