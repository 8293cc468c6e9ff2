import type { Dfa } from "./dfa.js";
import type { DfaState } from "./state.js";

/** The subset construction stops after this many states, or after looking at this many edges. */
export const MAX_STATES = 1024;
const MAX_WORK = 200_000;

/**
 * Makes every state of a DFA without guards and merges those that select alike (Moore's algorithm), so that the
 * DFA then runs as the minimal automaton. Gives its states, the start first, or `undefined` if they are too many.
 */
export function minimize(dfa: Dfa): DfaState[] | undefined {
  if (dfa.alphabet.size > MAX_WORK) return undefined;
  const symbols = dfa.alphabet.symbols();
  // The dead state is listed first, so that it stands for every state from which nothing matches.
  const all = reachable(dfa, [dfa.dead, dfa.start], symbols);
  if (all === undefined) return undefined;
  const numbers = new Map(all.map((state, number) => [state, number]));
  const rows = all.map((state) => symbols.map((symbol) => numbers.get(dfa.step(state, symbol)) as number));
  const representatives = partition(
    rows,
    all.map(({ accepts }) => accepts.length),
  );
  all.forEach((state, number) => {
    symbols.forEach((symbol, column) => {
      state.next[symbol] = all[representatives[rows[number][column]]];
    });
  });
  dfa.start = all[representatives[numbers.get(dfa.start) as number]];
  return reachable(dfa, [dfa.start], symbols);
}

function reachable(dfa: Dfa, from: readonly DfaState[], symbols: readonly number[]): DfaState[] | undefined {
  const states = new Set(from);
  let work = 0;
  for (const state of states) {
    for (const symbol of symbols) {
      const next = dfa.step(state, symbol);
      work += 1 + state.edges.length + next.edges.length;
      if (states.add(next).size > MAX_STATES || work > MAX_WORK) return undefined;
    }
  }
  return [...states];
}

/** For each state, the first that is equivalent to it. `rows` are their transitions, and `colors` tell them apart. */
function partition(rows: readonly (readonly number[])[], colors: readonly number[]): readonly number[] {
  for (let representatives = colors, count = 0; ; ) {
    const known = new Map<string, number>();
    const previous = representatives;
    representatives = rows.map((row, state) => {
      const signature = `${previous[state]}:${row.map((target) => previous[target])}`;
      if (!known.has(signature)) known.set(signature, state);
      return known.get(signature) as number;
    });
    if (known.size === count) return representatives;
    count = known.size;
  }
}
