/** Work to be timed. If it returns a promise, that is awaited. */
export type Work = () => unknown;

/** How long the slowest piece of work runs in each round, and how long each piece is warmed up. With 0 each runs once. */
const ROUND_MS = Number(process.env.JSONSPAN_BENCH_MS ?? 25);
const ROUNDS = 5;
/** Slow work gets fewer rounds, so that together they take about this long. */
const ALL_ROUNDS_MS = 400;
const FEWEST_ROUNDS = 2;
/** Work shorter than this is repeated between two readings of the clock. */
const SHORTEST_SAMPLE_MS = 0.02;

/** Holds the latest result, so that no engine can drop the work. */
export let latest: unknown;

/**
 * The best time of each piece of work, in milliseconds. All are run equally often, since a best time improves with the
 * number of tries. They take turns, so that a busy moment falls on all alike.
 */
export async function bestTimes(works: readonly Work[]): Promise<number[]> {
  const estimates: number[] = [];
  for (const work of works) estimates.push(await warmUp(work));
  if (ROUND_MS === 0) return estimates;
  const repeats = Math.ceil(SHORTEST_SAMPLE_MS / Math.min(...estimates));
  const slowest = Math.max(...estimates) * repeats;
  const samples = Math.ceil(ROUND_MS / slowest);
  const rounds = Math.max(FEWEST_ROUNDS, Math.min(ROUNDS, ALL_ROUNDS_MS / slowest));
  const best = works.map(() => Infinity);
  for (let round = 0; round < rounds; round++) {
    for (const [index, work] of works.entries()) {
      best[index] = Math.min(best[index], await bestOf(work, samples, repeats));
    }
  }
  return best;
}

/** The best of some timings of one piece of work, in milliseconds. Each timing runs it `repeats` times. */
export async function bestOf(work: Work, timings: number, repeats = 1): Promise<number> {
  let best = Infinity;
  for (let timing = 0; timing < timings; timing++) best = Math.min(best, await time(work, repeats));
  return best;
}

/** Runs the work until the engine has compiled it, and gives a first estimate of its time. */
async function warmUp(work: Work): Promise<number> {
  let best = Infinity;
  const end = performance.now() + ROUND_MS;
  do best = Math.min(best, await time(work, 1));
  while (performance.now() < end);
  // A coarse clock may show no time at all.
  return Math.max(best, SHORTEST_SAMPLE_MS / 100);
}

async function time(work: Work, repeats: number): Promise<number> {
  const start = performance.now();
  for (let repeat = 0; repeat < repeats; repeat++) {
    latest = work();
    if (latest instanceof Promise) latest = await latest;
  }
  return (performance.now() - start) / repeats;
}
