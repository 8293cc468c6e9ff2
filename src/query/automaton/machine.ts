import { compileTest, type Run } from "../evaluate/index.js";
import { boundsOf, type Pattern, type Slice } from "../model.js";
import { Alphabet } from "./alphabet.js";
import { type Edge, Nfa } from "./nfa.js";
import { type Guard, State } from "./state.js";

/** What is remembered of states and transitions, in rough machine words, before all of it is forgotten. */
const MEMORY = 2_000_000;
const STATE_WORDS = 64;
/** Making a transition costs about this many visits to nodes for each edge that it looks at. */
const STEPS_PER_EDGE = 4;

/**
 * The deterministic automaton of some queries, by the subset construction. A state is made when a walk first needs it,
 * so a query whose whole automaton would be too large still runs, in bounded memory. See minimize.ts for the others.
 */
export class Machine {
  readonly alphabet: Alphabet;
  readonly dead: State;
  start: State;
  private readonly nfa: Nfa;
  private readonly guards = new Map<Edge, Guard>();
  private readonly states = new Map<string, State>();
  private used = 0;

  constructor(patterns: readonly Pattern[]) {
    this.nfa = new Nfa(patterns);
    const edges = this.nfa.places.flatMap((place) => place.edges);
    this.alphabet = new Alphabet(edges);
    for (const edge of edges) if (!this.alphabet.decides(edge.selector)) this.guards.set(edge, guardOf(edge));
    this.dead = this.stateOf([]);
    this.start = this.stateOf([0]);
  }

  get hasGuards(): boolean {
    return this.guards.size > 0;
  }

  /** The state of a child with some symbol, guards aside. */
  step(state: State, symbol: number, run?: Run): State {
    const known = state.next[symbol];
    if (known !== undefined) return known;
    const taken = state.edges.filter((edge) => this.alphabet.covers(edge, symbol));
    const next = this.stateOf(taken.map(({ target }) => target));
    run?.spend(STEPS_PER_EDGE * (state.edges.length + next.edges.length));
    this.used++;
    state.next[symbol] = next;
    return next;
  }

  /** Adds to a child's state whatever its parent's guards allow. */
  guarded(parent: State, state: State, run: Run, child: number, index: number, length: number): State {
    let result = state;
    run.spend(parent.guards.length);
    for (const { passes, target } of parent.guards) {
      if (passes(run, child, index, length)) result = result.widened.get(target) ?? this.widen(result, target, run);
    }
    return result;
  }

  /** The state that an object goes on in after a key: names that take only the first duplicate are spent. */
  past(state: State, symbol: number): State {
    if (state.next[symbol] === this.dead) return state;
    const isSpent = (edge: Edge): boolean => edge.selector.kind === "first-name" && this.alphabet.covers(edge, symbol);
    return this.stateOf(state.places.filter((place) => !this.nfa.places[place].edges.some(isSpent)));
  }

  private widen(state: State, place: number, run: Run): State {
    const wider = this.stateOf(state.places.concat(place));
    run.spend(STEPS_PER_EDGE * wider.edges.length);
    state.widened.set(place, wider);
    return wider;
  }

  private stateOf(from: readonly number[]): State {
    const places = this.nfa.closure(from);
    const key = places.join();
    let state = this.states.get(key);
    if (state === undefined) {
      const edges = places.flatMap((place) => this.nfa.places[place].edges);
      const accepts = places.map((place) => this.nfa.places[place].accepts).filter((query) => query >= 0);
      const guards = edges.flatMap((edge) => this.guards.get(edge) ?? []);
      const decided = edges.filter((edge) => !this.guards.has(edge));
      state = new State(places, accepts, decided, guards);
      this.remember(key, state);
    }
    return state;
  }

  private remember(key: string, state: State): void {
    if (this.used > MEMORY) {
      for (const known of [this.start, ...this.states.values()]) {
        known.next = [];
        known.widened.clear();
      }
      this.states.clear();
      this.states.set("", this.dead);
      this.used = 0;
    }
    this.states.set(key, state);
    this.used += STATE_WORDS + state.places.length + state.edges.length;
  }
}

function guardOf({ selector, ignoreCase, target }: Edge): Guard {
  if (selector.kind === "filter") return { passes: compileTest(selector.test, ignoreCase), isFilter: true, target };
  const passes: Guard["passes"] = (_run, _child, index, length) =>
    index >= 0 &&
    (selector.kind === "index" ? index === length + selector.index : isInSlice(selector as Slice, index, length));
  return { passes, isFilter: false, target };
}

function isInSlice(slice: Slice, index: number, length: number): boolean {
  const [from, to] = boundsOf(slice, length);
  const isBetween = slice.step > 0 ? index >= from && index < to : index <= from && index > to;
  return isBetween && (index - from) % slice.step === 0;
}
