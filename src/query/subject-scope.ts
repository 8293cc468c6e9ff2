import type { Table } from "../codemap/index.js";
import type { OpenSubject } from "../parse/index.js";
import type { Step } from "../path/index.js";
import type { JsonValue, Tree } from "../value/index.js";
import type { MatchScope } from "./match.js";

/** The scope of a text, document or value in memory. Paths start at the subject, wherever that is in its tree. */
export class SubjectScope implements MatchScope {
  readonly table: Table;
  readonly isCopy: boolean;
  private readonly tree: Tree;
  private readonly root: number;
  private readonly originals: readonly JsonValue[] | undefined;
  private above: { readonly steps: number; readonly pointer: number } | undefined = undefined;

  constructor({ tree, record, copyOf }: OpenSubject) {
    this.table = tree.table;
    this.isCopy = copyOf !== undefined;
    this.tree = tree;
    this.root = record;
    this.originals = copyOf && nodesByRecord(copyOf);
  }

  value(record: number): JsonValue {
    return this.originals?.[record] ?? this.tree.node(record);
  }

  steps(record: number): Step[] {
    const { steps } = this.lengthsAbove();
    return this.tree.navigator.stepsOf(record).slice(steps);
  }

  pointer(record: number): string {
    const above = this.lengthsAbove().pointer;
    const pointer = this.tree.navigator.pointerOf(record);
    return above === 0 ? pointer : pointer.slice(above);
  }

  private lengthsAbove(): NonNullable<SubjectScope["above"]> {
    const { navigator } = this.tree;
    this.above ??= { steps: navigator.stepsOf(this.root).length, pointer: navigator.pointerOf(this.root).length };
    return this.above;
  }
}

/** A value's nodes in the order of its copy's records. A key's record has its value. */
function nodesByRecord(root: JsonValue): JsonValue[] {
  const nodes: JsonValue[] = [];
  const pending = [{ value: root, hasKey: false }];
  for (let next = pending.pop(); next !== undefined; next = pending.pop()) {
    const { value, hasKey } = next;
    if (hasKey) nodes.push(value);
    nodes.push(value);
    if (value.kind === "array") {
      for (const item of value.items.toReversed()) pending.push({ value: item, hasKey: false });
    } else if (value.kind === "object") {
      for (const entry of value.entries.toReversed()) pending.push({ value: entry.value, hasKey: true });
    }
  }
  return nodes;
}
