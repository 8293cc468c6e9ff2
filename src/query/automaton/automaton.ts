import { printable } from "../../diagnostic/index.js";
import type { Step } from "../../path/index.js";
import { printSlice, singleQuoted } from "../syntax/index.js";
import { type Alphabet, OTHER_KEY } from "./alphabet.js";
import type { DfaState } from "./state.js";

/** A state of an `Automaton`. */
export interface AutomatonState {
  /** Whether a node in this state is a match. */
  readonly isAccepting: boolean;
  /** Whether neither a node in this state nor anything below it can match. */
  readonly isDead: boolean;
  /** Where each key and index leads. Every child has exactly one. */
  readonly transitions: readonly Transition[];
}

/** The way from a node's state to the state of some of its children. */
export interface Transition {
  /** The children: `'name'`, `any key`, `other key`, or indexes such as `[0]`, `[1:]`, `[0:8:2]` and `[*]`. */
  readonly label: string;
  /** An index into `states`. */
  readonly to: number;
}

/** The minimal deterministic automaton of a query. It reads the keys and indexes on the way down from the root. */
export class Automaton {
  /** The root is in the first. */
  readonly states: readonly AutomatonState[];
  private readonly rows: readonly (readonly number[])[];

  /** @internal */
  constructor(
    /** @internal */ private readonly alphabet: Alphabet,
    states: readonly DfaState[],
    dead: DfaState,
  ) {
    const numbers = new Map(states.map((state, number) => [state, number]));
    this.rows = states.map(({ next }) => next.map((target) => numbers.get(target as DfaState) as number));
    this.states = states.map((state, number) => ({
      isAccepting: state.accepts.length > 0,
      isDead: state === dead,
      transitions: [...keyTransitions(alphabet, this.rows[number]), ...indexTransitions(alphabet, this.rows[number])],
    }));
  }

  /** The state of the child at a key or index, when its parent is in `state`. */
  next(state: number, step: Step): number {
    return this.rows[state][
      typeof step === "number" ? this.alphabet.symbolOfIndex(step) : this.alphabet.symbolOfName(step)
    ];
  }

  /** The states and their transitions, one to a line. Transitions to the dead state are left out. */
  toString(): string {
    const lines = this.states.flatMap((state, number) => {
      const notes = [number === 0 && "start", state.isAccepting && "accepting", state.isDead && "dead"].filter(Boolean);
      const head = `state ${number}${notes.length > 0 ? ` (${notes.join(", ")})` : ""}`;
      return [head, ...this.live(state).map(({ label, to }) => `  ${label} -> ${to}`)];
    });
    return lines.join("\n");
  }

  /** A Graphviz digraph. Accepting states have a double circle; the dead state is left out unless it is the start. */
  toDot(): string {
    const lines = this.states.flatMap((state, number) => {
      if (state.isDead && number > 0) return [];
      const edges = this.live(state).map(({ label, to }) => `${number} -> ${to} [label=${dotString(label)}]`);
      return [`${number} [shape=${state.isAccepting ? "doublecircle" : "circle"}]`, ...edges];
    });
    const body = ["rankdir=LR", "start [shape=point]", "start -> 0", ...lines];
    return `digraph query {\n${body.map((line) => `  ${line};\n`).join("")}}`;
  }

  private live({ transitions }: AutomatonState): Transition[] {
    return transitions.filter(({ to }) => !this.states[to].isDead);
  }
}

function keyTransitions({ names }: Alphabet, row: readonly number[]): Transition[] {
  const named = names
    .map(({ text }, at) => ({ label: printable(singleQuoted(text)), to: row[at + 1] }))
    .filter(({ to }) => to !== row[OTHER_KEY]);
  return [...named, { label: named.length > 0 ? "other key" : "any key", to: row[OTHER_KEY] }];
}

/** One transition for each run of intervals that lead to one state, or for each remainder where an interval does not. */
function indexTransitions(alphabet: Alphabet, row: readonly number[]): Transition[] {
  const { boundaries, period } = alphabet;
  const runs: { start: number; end: number; step: number; to: number }[] = [];
  boundaries.forEach((start, interval) => {
    const end = boundaries[interval + 1] ?? Infinity;
    const targets = Array.from(
      { length: Math.min(period, end - start) },
      (_, at) => row[alphabet.symbolOfIndex(start + at)],
    );
    const last = runs.at(-1);
    if (targets.some((to) => to !== targets[0])) {
      for (const [at, to] of targets.entries()) runs.push({ start: start + at, end, step: period, to });
    } else if (last?.step === 1 && last.to === targets[0]) last.end = end;
    else runs.push({ start, end, step: 1, to: targets[0] });
  });
  return runs.map(({ start, end, step, to }) => {
    const slice = printSlice({ kind: "slice", start, end: end === Infinity ? undefined : end, step });
    return { label: `[${start + step >= end ? start : slice.replace(/^0:$/, "*")}]`, to };
  });
}

/** Graphviz reads backslashes and character entities in a label. */
function dotString(label: string): string {
  return `"${label.replace(/["\\]/g, "\\$&").replaceAll("&", "&amp;")}"`;
}
