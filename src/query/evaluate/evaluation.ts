import { Kind, type Table } from "../../codemap/index.js";
import { JsonLimitError } from "../../diagnostic/index.js";
import type { Tree } from "../../value/index.js";

/** How much work a query may cause. Only queries that revisit nodes, such as `$..*..*..*`, come near either. */
export interface QueryLimits {
  /** Nodes in one list, repeats included. Default 5,000,000, or the document's values and keys if they are more. */
  readonly maxNodes?: number;
  /** Visits to nodes. Default 20,000,000, plus 50 for each value and key, plus 2 for each byte. */
  readonly maxSteps?: number;
}

const BASE_NODES = 5_000_000;
const BASE_STEPS = 20_000_000;
const STEPS_PER_RECORD = 50;
const STEPS_PER_BYTE = 2;

/** One evaluation over one tree: what `$` is, and how much work is left. */
export class Evaluation {
  readonly table: Table;
  readonly maxNodes: number;
  private readonly maxSteps: number;
  private steps = 0;
  private constants: Map<unknown, unknown> | undefined = undefined;

  constructor(
    readonly tree: Tree,
    public root: number,
    limits: QueryLimits | undefined,
  ) {
    const { table } = tree;
    const allowance = STEPS_PER_RECORD * table.count + STEPS_PER_BYTE * table.source.text.length;
    this.table = table;
    this.maxNodes = limitOf("maxNodes", limits) ?? Math.max(BASE_NODES, table.count);
    this.maxSteps = limitOf("maxSteps", limits) ?? BASE_STEPS + allowance;
  }

  /** Moves on to another root in the same table. */
  restart(root: number): void {
    this.root = root;
    this.constants = undefined;
  }

  countSteps(steps: number): void {
    this.steps += steps;
    if (this.steps <= this.maxSteps) return;
    const message = `The query takes more than ${this.maxSteps} steps; simplify it, or raise limits.maxSteps to allow it`;
    throw new JsonLimitError({ code: "max-steps", message });
  }

  checkNodes(count: number): void {
    if (count <= this.maxNodes) return;
    const message = `The query selects more than ${this.maxNodes} nodes, repeats included; ask for document order, or raise limits.maxNodes to allow it`;
    throw new JsonLimitError({ code: "max-nodes", message });
  }

  /** The result of something that depends on the root alone, worked out once. */
  constant<T>(compute: (evaluation: Evaluation, root: number) => T): T {
    this.constants ??= new Map();
    if (!this.constants.has(compute)) this.constants.set(compute, compute(this, this.root));
    return this.constants.get(compute) as T;
  }

  /** The number of an array's items or an object's entries. */
  lengthOf(container: number): number {
    const length = this.table.countChildren(container) / (this.table.kind(container) === Kind.Object ? 2 : 1);
    this.countSteps(length);
    return length;
  }
}

function limitOf(name: keyof QueryLimits, limits: QueryLimits | undefined): number | undefined {
  const value = limits?.[name];
  if (value === undefined || (typeof value === "number" && value >= 0)) return value;
  throw new TypeError(`The option limits.${name} must be a number, 0 or more; found ${String(value)}`);
}
