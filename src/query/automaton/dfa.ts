import { compileTest, type Evaluation } from "../evaluate/index.js";
import { boundsOf, type QueryPattern, type Slice } from "../model.js";
import { Alphabet } from "./alphabet.js";
import { type Edge, Nfa } from "./nfa.js";
import { DfaState, type Guard } from "./state.js";

/** The size of the cache of states and transitions, in rough machine words. A full cache is emptied. */
const MEMORY = 2_000_000;
const STATE_WORDS = 64;
/** Making a transition costs about this many visits to nodes for each edge that it looks at. */
const STEPS_PER_EDGE = 4;

/**
 * The deterministic automaton of some queries, by the subset construction. A state is made when a walk first needs it,
 * so a query whose whole automaton would be too large still runs, in bounded memory. See minimize.ts for the others.
 */
export class Dfa {
  readonly alphabet: Alphabet;
  readonly dead: DfaState;
  start: DfaState;
  private readonly nfa: Nfa;
  private readonly guards = new Map<Edge, Guard>();
  private readonly states = new Map<string, DfaState>();
  private used = 0;

  constructor(patterns: readonly QueryPattern[]) {
    this.nfa = new Nfa(patterns);
    const edges = this.nfa.nfaStates.flatMap((nfaState) => nfaState.edges);
    this.alphabet = new Alphabet(edges);
    for (const edge of edges) if (!this.alphabet.decides(edge.selector)) this.guards.set(edge, guardOf(edge));
    this.dead = this.stateOf([]);
    this.start = this.stateOf([0]);
  }

  get hasGuards(): boolean {
    return this.guards.size > 0;
  }

  /** The state of a child with some symbol, before its guards are applied. */
  step(state: DfaState, symbol: number, evaluation?: Evaluation): DfaState {
    const known = state.next[symbol];
    if (known !== undefined) return known;
    const taken = state.edges.filter((edge) => this.alphabet.covers(edge, symbol));
    const next = this.stateOf(taken.map(({ target }) => target));
    evaluation?.countSteps(STEPS_PER_EDGE * (state.edges.length + next.edges.length));
    this.used++;
    state.next[symbol] = next;
    return next;
  }

  /** Adds to a child's state whatever its parent's guards allow. */
  applyGuards(
    parent: DfaState,
    state: DfaState,
    evaluation: Evaluation,
    child: number,
    index: number,
    length: number,
  ): DfaState {
    let result = state;
    evaluation.countSteps(parent.guards.length);
    for (const { passes, target } of parent.guards) {
      if (passes(evaluation, child, index, length))
        result = result.withNfaState.get(target) ?? this.addNfaState(result, target, evaluation);
    }
    return result;
  }

  /** An object's state for its later keys. A selector that takes only the first duplicate is dropped once it has matched. */
  afterKey(state: DfaState, symbol: number): DfaState {
    if (state.next[symbol] === this.dead) return state;
    const isUsed = (edge: Edge): boolean => edge.selector.kind === "first-name" && this.alphabet.covers(edge, symbol);
    return this.stateOf(state.nfaStates.filter((nfaState) => !this.nfa.nfaStates[nfaState].edges.some(isUsed)));
  }

  private addNfaState(state: DfaState, nfaState: number, evaluation: Evaluation): DfaState {
    const larger = this.stateOf(state.nfaStates.concat(nfaState));
    evaluation.countSteps(STEPS_PER_EDGE * larger.edges.length);
    state.withNfaState.set(nfaState, larger);
    return larger;
  }

  private stateOf(from: readonly number[]): DfaState {
    const nfaStates = this.nfa.closure(from);
    const key = nfaStates.join();
    let state = this.states.get(key);
    if (state === undefined) {
      const edges = nfaStates.flatMap((nfaState) => this.nfa.nfaStates[nfaState].edges);
      const accepts = nfaStates.map((nfaState) => this.nfa.nfaStates[nfaState].accepts).filter((query) => query >= 0);
      const guards = edges.flatMap((edge) => this.guards.get(edge) ?? []);
      const decided = edges.filter((edge) => !this.guards.has(edge));
      state = new DfaState(nfaStates, accepts, decided, guards);
      this.remember(key, state);
    }
    return state;
  }

  private remember(key: string, state: DfaState): void {
    if (this.used > MEMORY) {
      for (const known of [this.start, ...this.states.values()]) {
        known.next = [];
        known.withNfaState.clear();
      }
      this.states.clear();
      this.states.set("", this.dead);
      this.used = 0;
    }
    this.states.set(key, state);
    this.used += STATE_WORDS + state.nfaStates.length + state.edges.length;
  }
}

function guardOf({ selector, ignoreCase, target }: Edge): Guard {
  if (selector.kind === "filter") return { passes: compileTest(selector.test, ignoreCase), isFilter: true, target };
  const passes: Guard["passes"] = (_evaluation, _child, index, length) =>
    index >= 0 &&
    (selector.kind === "index" ? index === length + selector.index : isInSlice(selector as Slice, index, length));
  return { passes, isFilter: false, target };
}

function isInSlice(slice: Slice, index: number, length: number): boolean {
  const [from, to] = boundsOf(slice, length);
  const isBetween = slice.step > 0 ? index >= from && index < to : index <= from && index > to;
  return isBetween && (index - from) % slice.step === 0;
}
