import type { Machine } from "./machine.js";
import type { State } from "./state.js";

/** The subset construction stops after this many states, or after looking at this many edges. */
export const MAX_STATES = 1024;
const MAX_WORK = 200_000;

/**
 * Makes every state of a machine without guards and merges those that select alike (Moore's algorithm), so that the
 * machine then runs as the minimal automaton. Gives its states, the start first, or `undefined` if they are too many.
 */
export function minimize(machine: Machine): State[] | undefined {
  if (machine.alphabet.size > MAX_WORK) return undefined;
  const symbols = machine.alphabet.symbols();
  // The dead state is listed first, so that it stands for every state from which nothing matches.
  const all = reachable(machine, [machine.dead, machine.start], symbols);
  if (all === undefined) return undefined;
  const numbers = new Map(all.map((state, number) => [state, number]));
  const rows = all.map((state) => symbols.map((symbol) => numbers.get(machine.step(state, symbol)) as number));
  const leaders = partition(
    rows,
    all.map(({ accepts }) => accepts.length),
  );
  all.forEach((state, number) => {
    symbols.forEach((symbol, column) => {
      state.next[symbol] = all[leaders[rows[number][column]]];
    });
  });
  machine.start = all[leaders[numbers.get(machine.start) as number]];
  return reachable(machine, [machine.start], symbols);
}

function reachable(machine: Machine, from: readonly State[], symbols: readonly number[]): State[] | undefined {
  const states = new Set(from);
  let work = 0;
  for (const state of states) {
    for (const symbol of symbols) {
      const next = machine.step(state, symbol);
      work += 1 + state.edges.length + next.edges.length;
      if (states.add(next).size > MAX_STATES || work > MAX_WORK) return undefined;
    }
  }
  return [...states];
}

/** For each state, the first that is equivalent to it. `rows` are their transitions, and `colors` tell them apart. */
function partition(rows: readonly (readonly number[])[], colors: readonly number[]): readonly number[] {
  for (let leaders = colors, count = 0; ; ) {
    const known = new Map<string, number>();
    const previous = leaders;
    leaders = rows.map((row, state) => {
      const signature = `${previous[state]}:${row.map((target) => previous[target])}`;
      if (!known.has(signature)) known.set(signature, state);
      return known.get(signature) as number;
    });
    if (known.size === count) return leaders;
    count = known.size;
  }
}
