import type { Evaluation } from "../evaluate/index.js";
import { isForward, type Selector } from "../model.js";
import type { Edge } from "./nfa.js";

/** An edge that a symbol cannot decide: a filter, or an index or slice that depends on the array's length. */
export interface Guard {
  /** `index` is -1 for a member of an object. */
  readonly passes: (evaluation: Evaluation, child: number, index: number, length: number) => boolean;
  readonly isFilter: boolean;
  readonly target: number;
}

/** A state of the deterministic automaton: a set of NFA states, and what a walk needs to know about them. */
export class DfaState {
  /** The state after each symbol, once it has been worked out. */
  next: (DfaState | undefined)[] = [];
  /** The union of this state and one NFA state, by that NFA state. A guard that passes adds its target so. */
  readonly withNfaState = new Map<number, DfaState>();
  /** Whether nothing below a node in this state can match. */
  readonly isLeaf: boolean;
  readonly readsKeys: boolean;
  /** Whether some name takes only the first of its duplicates. */
  readonly takesFirst: boolean;
  /** No item after this one can match. */
  readonly lastIndex: number;
  readonly hasFilter: boolean;
  readonly needsLength: boolean;

  /** `accepts` lists the queries that select a node in this state. */
  constructor(
    readonly nfaStates: readonly number[],
    readonly accepts: readonly number[],
    readonly edges: readonly Edge[],
    readonly guards: readonly Guard[],
  ) {
    this.isLeaf = edges.length + guards.length === 0;
    this.readsKeys = edges.some(({ selector }) => "name" in selector);
    this.takesFirst = edges.some(({ selector }) => selector.kind === "first-name");
    const last = edges.reduce((most, { selector }) => Math.max(most, lastIndexOf(selector)), -1);
    this.lastIndex = guards.length > 0 ? Infinity : last;
    this.hasFilter = guards.some(({ isFilter }) => isFilter);
    this.needsLength = guards.some(({ isFilter }) => !isFilter);
  }
}

function lastIndexOf(selector: Selector): number {
  if (selector.kind === "index") return selector.index;
  if (selector.kind === "slice") return isForward(selector) ? (selector.end ?? Infinity) - 1 : -1;
  return selector.kind === "wildcard" ? Infinity : -1;
}
