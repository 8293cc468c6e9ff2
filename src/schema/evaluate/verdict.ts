import type { SchemaNode } from "../compile/model.js";

/**
 * Whether a value satisfies a schema. It is unknown where it depends on something that recovery made up, or on a schema
 * that cannot be had. In this order "and" is the least of two verdicts, "or" the greatest, and "not" the mirror image.
 */
export const enum Verdict {
  Fail,
  Unknown,
  Pass,
}

/** Gives the verdict of a schema on the value or key at a record. */
export type Judge = (schema: SchemaNode, record: number) => Verdict;

/** The state of a pair in a `Memo` that has no verdict. */
export const enum MemoState {
  Running = 3,
  Absent = 7,
}

const enum Packing {
  Bits = 3,
  Mask = 7,
  /** Eight states share a small integer. */
  RecordShift = 3,
  AllAbsent = 0xffffff,
}

/** The verdicts that are known, by schema and record. */
export class Memo {
  private readonly states = new Map<SchemaNode, Map<number, number>>();

  get(schema: SchemaNode, record: number): Verdict | MemoState {
    const group = this.states.get(schema)?.get(record >> Packing.RecordShift) ?? Packing.AllAbsent;
    return (group >> ((record & Packing.Mask) * Packing.Bits)) & Packing.Mask;
  }

  set(schema: SchemaNode, record: number, state: Verdict | MemoState): void {
    const groups = this.states.get(schema) ?? new Map<number, number>();
    this.states.set(schema, groups);
    const shift = (record & Packing.Mask) * Packing.Bits;
    const group = groups.get(record >> Packing.RecordShift) ?? Packing.AllAbsent;
    groups.set(record >> Packing.RecordShift, (group & ~(Packing.Mask << shift)) | (state << shift));
  }
}
