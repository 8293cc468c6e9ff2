import { Kind, Layout, sizeOf } from "../../codemap/index.js";
import type { Evaluation } from "../evaluate/index.js";
import { OTHER_KEY } from "./alphabet.js";
import type { Dfa } from "./dfa.js";
import type { DfaState } from "./state.js";

/** Takes a match and the queries that select it. Gives true to end the walk. */
export type MatchVisitor = (record: number, queries: readonly number[]) => boolean;

/** The `index` of a container that is an object. */
export const IN_OBJECT = -1;

/**
 * Runs a DFA over the subtree of a value that is in state `start`, and visits the matches in document order.
 * Subtrees that cannot match are jumped over. Gives true if a visit ended the walk.
 */
export function walk(dfa: Dfa, evaluation: Evaluation, root: number, start: DfaState, visit: MatchVisitor): boolean {
  if (start.accepts.length > 0 && visit(root, start.accepts)) return true;
  return !start.isLeaf && evaluation.table.kind(root) >= Kind.Array && walkInside(dfa, evaluation, root, start, visit);
}

/** An open container. */
interface WalkedContainer {
  readonly outer: WalkedContainer | undefined;
  readonly state: DfaState;
  /** The record after it. */
  readonly end: number;
  /** The index of its next item. */
  readonly index: number;
  /** Its length, where a guard needs that. */
  readonly length: number;
}

/** The innermost `WalkedContainer` is kept in local variables. */
function walkInside(dfa: Dfa, evaluation: Evaluation, root: number, start: DfaState, visit: MatchVisitor): boolean {
  const { table } = evaluation;
  const { words } = table;
  const { alphabet } = dfa;
  let outer: WalkedContainer | undefined;
  let state = start;
  let end = table.next(root);
  let index = table.kind(root) === Kind.Object ? IN_OBJECT : 0;
  let length = state.needsLength ? evaluation.lengthOf(root) : 0;
  for (let at = root + 1; ; ) {
    if (at >= end || (index > state.lastIndex && index !== IN_OBJECT)) {
      if (outer === undefined) return false;
      at = end;
      ({ state, end, index, length, outer } = outer);
      continue;
    }
    let symbol = OTHER_KEY;
    if (index !== IN_OBJECT) symbol = alphabet.symbolOfIndex(index);
    else if (state.readsKeys) symbol = alphabet.symbolOfKey(table, at++);
    else at++;
    let next = state.next[symbol] ?? dfa.step(state, symbol, evaluation);
    if (state.guards.length > 0) next = dfa.applyGuards(state, next, evaluation, at, index, length);
    if (state.takesFirst) state = dfa.afterKey(state, symbol);
    if (index !== IN_OBJECT) index++;
    if (next.accepts.length > 0 && visit(at, next.accepts)) return true;

    const tag = words[at * Layout.Words + Layout.Tag];
    const size = sizeOf(tag);
    if (size === 1 || next.isLeaf) {
      at += size;
      continue;
    }
    outer = { outer, state, end, index, length };
    state = next;
    end = at + size;
    index = (tag & Layout.KindMask) === Kind.Object ? IN_OBJECT : 0;
    length = state.needsLength ? evaluation.lengthOf(at) : 0;
    at++;
  }
}
