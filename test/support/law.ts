import fc from "fast-check";
import { test } from "vitest";

// `npm run fuzz` sets the first two. Otherwise a law runs from a fixed seed: all its cases in `npm run test:slow`, and
// the first quarter of them in `npm test`.
const seconds = Number(process.env.JSONSPAN_FUZZ_SECONDS ?? 0);
const seed = Number(process.env.JSONSPAN_SEED ?? 8259);
const share = process.env.JSONSPAN_ALL_CASES ? 1 : 0.25;

/** A test that a fast-check property holds. */
export function law(name, property, numRuns = 300) {
  const extent =
    seconds > 0
      ? { numRuns: 2 ** 40, interruptAfterTimeLimit: seconds * 1000 }
      : { numRuns: Math.ceil(numRuns * share) };
  test(name, { timeout: seconds * 2000 + 120_000 }, async () => {
    await fc.assert(property, { seed, ...extent });
  });
}
