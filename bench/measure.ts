/** Work to be timed. If it returns a promise, that is awaited. */
export type Work = () => unknown;

const ROUNDS = 3;
const ROUND_MS = Number(process.env.JSONSPAN_BENCH_MS ?? 120);
/** Work shorter than this is repeated between two readings of the clock. */
const SHORTEST_SAMPLE_MS = 0.2;

/** Holds the latest result, so that no engine can drop the work. */
export let latest: unknown;

/**
 * The best time of each piece of work, in milliseconds. They take turns, after a round to warm up, so that a busy moment
 * falls on all alike.
 */
export async function bestTimes(works: readonly Work[]): Promise<number[]> {
  const best = works.map(() => Infinity);
  for (let round = 0; round <= ROUNDS; round++) {
    for (const [index, work] of works.entries()) {
      const time = await bestOfRound(work);
      if (round > 0) best[index] = Math.min(best[index], time);
    }
  }
  return best;
}

async function bestOfRound(work: Work): Promise<number> {
  let best = Infinity;
  let repeats = 1;
  const end = performance.now() + ROUND_MS;
  do {
    const start = performance.now();
    for (let repeat = 0; repeat < repeats; repeat++) {
      latest = work();
      if (latest instanceof Promise) latest = await latest;
    }
    const time = performance.now() - start;
    best = Math.min(best, time / repeats);
    if (time < SHORTEST_SAMPLE_MS) repeats *= 2;
  } while (performance.now() < end);
  return best;
}
