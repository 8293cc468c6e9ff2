import { existsSync, readdirSync } from "node:fs";
import { join } from "node:path";

/** One check. It throws if it fails. */
export interface Case {
  readonly name: string;
  run(): void | Promise<void>;
}

/** What each file in suites/ exports, as `suite`. */
export interface Suite {
  readonly name: string;
  /** The folder under `$JSONSPAN_DATA/suites` that it reads. A suite of our own cases has none. */
  readonly folder?: string;
  /** It takes more than a second or so. `npm test` leaves it to `npm run conformance`. */
  readonly isSlow?: boolean;
  cases(folder: string): Case[];
}

export async function loadSuites(): Promise<Suite[]> {
  const folder = new URL("suites/", import.meta.url);
  const modules = await Promise.all(readdirSync(folder).map((file) => import(new URL(file, folder).href)));
  return modules.map((module) => module.suite);
}

/** A suite's cases, or `undefined` if it needs data and `JSONSPAN_DATA` is not set. A missing or empty suite throws. */
export function casesOf(suite: Suite): Case[] | undefined {
  const data = process.env.JSONSPAN_DATA;
  if (suite.folder === undefined) return suite.cases("");
  if (!data) return undefined;
  const folder = join(data, "suites", suite.folder);
  const cases = existsSync(folder) ? suite.cases(folder) : [];
  if (cases.length === 0) throw new Error(`The suite ${suite.name} is missing or empty: ${folder}`);
  return cases;
}

/** Runs cases, and gives a line for each that fails. */
export async function failuresOf(cases: readonly Case[]): Promise<string[]> {
  const failures: string[] = [];
  for (const { name, run } of cases) {
    try {
      await run();
    } catch (error) {
      failures.push(`${name}: ${(error as Error).message}`);
    }
  }
  return failures;
}
