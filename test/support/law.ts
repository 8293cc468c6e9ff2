import fc from "fast-check";
import { test } from "vitest";

// `npm run fuzz` sets these; `npm test` runs each law a fixed number of times from a fixed seed.
const seconds = Number(process.env.JSONSPAN_FUZZ_SECONDS ?? 0);
const seed = Number(process.env.JSONSPAN_SEED ?? 8259);

/** A test that a fast-check property holds. */
export function law(name, property, numRuns = 300) {
  const extent = seconds > 0 ? { numRuns: 2 ** 40, interruptAfterTimeLimit: seconds * 1000 } : { numRuns };
  test(name, { timeout: seconds * 2000 + 120_000 }, async () => {
    await fc.assert(property, { seed, ...extent });
  });
}
