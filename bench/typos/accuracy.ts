// How well malformed texts are diagnosed and repaired. The benchmark and the conformance run share it, and each hands
// in the tools from its own packages.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import { isDeepStrictEqual } from "node:util";
import {
  KEYSTROKES,
  makeKeystroke,
  makeTwoTypos,
  makeTypo,
  SLIPS,
  seeded,
  type Token,
  type Typo,
  tokensOf,
} from "./generate.js";

/** A malformed text, and the text that was meant. */
export interface Pair {
  readonly kind: string;
  readonly broken: string;
  readonly fixed: string;
  /** Where the typo is, if it was made by us. */
  readonly offset?: number;
}

/** Gives a well-formed text, or throws. */
export type Repairer = (text: string) => string;

/** What a repair came to. `changed` has the structure and keys that were meant, but another scalar somewhere. */
export type Outcome = "right" | "changed" | "restructured" | "refused";

const SEED = Number(process.env.JSONSPAN_SEED ?? 8259);

/** The manifest of each package that is installed for the library and for one of the folders beside it. */
export function manifests(folder: string): string[] {
  return ["../../node_modules", `../../${folder}/node_modules`].flatMap((path) => {
    const root = fileURLToPath(new URL(path, import.meta.url));
    return readdirSync(root)
      .filter((name) => !name.startsWith(".") && name !== "jsonspan")
      .flatMap((name) =>
        name.startsWith("@") ? readdirSync(join(root, name)).map((inner) => join(name, inner)) : name,
      )
      .map((name) => join(root, name, "package.json"))
      .filter(existsSync)
      .sort()
      .map((file) => readFileSync(file, "utf8"));
  });
}

/** The slips that people committed, each with the fix that they committed next. */
export function realSlips(folder: string): Pair[] {
  const lines = readFileSync(join(folder, "pairs.jsonl"), "utf8").trim().split("\n");
  return lines.map((line) => ({ kind: "real", ...JSON.parse(line) }));
}

type Maker = (
  text: string,
  tokens: readonly Token[],
  kind: string,
  random: (below: number) => number,
) => Typo | undefined;

function generate(texts: readonly string[], kinds: readonly string[], each: number, make: Maker): Pair[] {
  const random = seeded(SEED);
  const tokens = texts.map(tokensOf);
  return kinds.flatMap((kind) =>
    Array.from({ length: each }, (_, turn) => turn % texts.length).flatMap((at) => {
      const typo = make(texts[at], tokens[at], kind, random);
      return typo === undefined ? [] : { kind, broken: typo.text, fixed: texts[at], offset: typo.offset };
    }),
  );
}

/** Up to `each` typos of each kind, spread over some well-formed texts. */
export function typos(texts: readonly string[], each: number): Pair[] {
  return generate(texts, Object.keys(SLIPS), each, makeTypo);
}

export function keystrokes(texts: readonly string[], each: number): Pair[] {
  return generate(texts, Object.keys(KEYSTROKES), each, makeKeystroke);
}

export function twoTypos(texts: readonly string[], count: number): Pair[] {
  return generate(texts, ["two"], count, (text, tokens, _, random) => makeTwoTypos(text, tokens, random));
}

export function outcomeOf(repairer: Repairer, { broken, fixed }: Pair): Outcome {
  let repaired: string;
  try {
    repaired = repairer(broken);
  } catch {
    return "refused";
  }
  try {
    if (isDeepStrictEqual(read(repaired), read(fixed))) return "right";
    return isDeepStrictEqual(read(repaired, withoutScalars), read(fixed, withoutScalars)) ? "changed" : "restructured";
  } catch {
    return "restructured";
  }
}

function read(text: string, reviver?: (key: string, value: unknown) => unknown): unknown {
  return JSON.parse(text.replace(/^\ufeff/, ""), reviver);
}

function withoutScalars(_: string, value: unknown): unknown {
  return typeof value === "object" && value !== null ? value : typeof value;
}

/** How a repairer did on some pairs. `wrong` counts every other value, and `restructured` is a part of it. */
export function tally(
  repairer: Repairer,
  pairs: readonly Pair[],
): Record<"right" | "wrong" | "restructured" | "refused", number> {
  const outcomes = pairs.map((pair) => outcomeOf(repairer, pair));
  const count = (outcome: Outcome): number => outcomes.filter((each) => each === outcome).length;
  const restructured = count("restructured");
  return { right: count("right"), wrong: count("changed") + restructured, restructured, refused: count("refused") };
}

/** In a text of one line, an error this many columns from the typo still counts as placed. */
const NEAR_COLUMNS = 40;

/** Whether there is exactly one error, within a line of the typo; or, in a text of one line, within 40 columns. */
export function isPlaced({ broken, fixed, offset = 0 }: Pair, errors: readonly number[]): boolean {
  if (errors.length !== 1) return false;
  const between = broken.slice(Math.min(offset, errors[0]), Math.max(offset, errors[0]));
  return fixed.trim().includes("\n") ? between.split("\n").length <= 2 : between.length <= NEAR_COLUMNS;
}
