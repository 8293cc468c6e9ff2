// The files that the benchmarks run on. docs/performance.md describes them.
import { existsSync, mkdirSync, readdirSync, readFileSync, writeFileSync } from "node:fs";
import { basename, join } from "node:path";
import { fileURLToPath } from "node:url";
import type { Sample } from "./report.js";

/** The folder of public suites and corpus files. */
export const DATA = process.env.JSONSPAN_DATA ?? fileURLToPath(new URL("../../shared", import.meta.url));
const GENERATED = fileURLToPath(new URL("node_modules/.cache/corpus", import.meta.url));

export function readSample(file: string): Sample {
  const bytes = new Uint8Array(readFileSync(file));
  return { name: basename(file), bytes, text: new TextDecoder().decode(bytes) };
}

/** Five public files of 0.5 to 3.3 MB. */
export function corpus(): string[] {
  return jsonFiles(join(DATA, "corpus"));
}

/** The corpus, seven more public files, and two generated ones of over a million keys and values each. */
export function wideCorpus(): string[] {
  const more = jsonFiles(join(DATA, "corpus", "more"));
  return [...corpus(), ...more, generated("small-objects.json", smallObjects), generated("integers.json", integers)];
}

/** SchemaStore's schemas: about a thousand files, each written by other people. */
export function schemaFiles(): string[] {
  return jsonFiles(join(DATA, "suites", "schemastore", "schemas"));
}

function jsonFiles(folder: string): string[] {
  const names = existsSync(folder) ? readdirSync(folder) : [];
  return names.filter((name) => name.endsWith(".json")).map((name) => join(folder, name));
}

function generated(name: string, make: () => unknown): string {
  const file = join(GENERATED, name);
  if (existsSync(file)) return file;
  mkdirSync(GENERATED, { recursive: true });
  writeFileSync(file, JSON.stringify(make()));
  return file;
}

/** A number below the limit that looks random, and is the same in every run. */
function scatter(index: number, limit: number): number {
  const mixed = Math.imul(index + 1, 0x9e3779b1);
  return (Math.imul(mixed ^ (mixed >>> 15), 0x85ebca6b) >>> 8) % limit;
}

function smallObjects(): unknown {
  const states = ["new", "open", "closed", "on hold"];
  return Array.from({ length: 120_000 }, (_, id) => ({
    id,
    state: states[scatter(id, states.length)],
    owner: scatter(id, 7) === 0 ? null : { name: `u${scatter(id, 50_000)}`, active: scatter(id, 3) > 0 },
    score: scatter(id, 10_000) / 100,
  }));
}

function integers(): unknown {
  const row = (start: number): number[] => Array.from({ length: 12 }, (_, at) => scatter(start + at, 2000) - 200);
  return Array.from({ length: 100_000 }, (_, index) => row(index * 12));
}
