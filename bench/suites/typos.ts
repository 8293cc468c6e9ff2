// How often one typo gives one error within a line of it, and how often the fix gives back the original value.
import { isDeepStrictEqual } from "node:util";
import { type ParseError, parse as parseWithErrors } from "jsonc-parser";
import { check, JsonSyntaxError, repair } from "jsonspan";
import { getLanguageService } from "vscode-json-languageservice";
import { TextDocument } from "vscode-languageserver-textdocument";
import { printTable, type Sample } from "../report.js";
import { manifests, slices } from "../typos/documents.js";
import { makeTypo, type Random, SLIPS, seeded, type Typo, tokensOf } from "../typos/generate.js";

const SEED = Number(process.env.JSONSPAN_SEED ?? 8259);
const TYPOS_EACH = 2;
const TARGETS = [97, 95];
const HEAD = ["Typo", "Cases", "Placed", "Repaired", "Placed: VS Code's service", "Placed: jsonc-parser"];

const service = getLanguageService({});

export async function run(samples: readonly Sample[]): Promise<void> {
  const random = seeded(SEED);
  const values = samples.flatMap((sample) => slices(sample, random));
  await printRates("package.json files", manifests(), random, TARGETS);
  await printRates(
    "indented slices",
    values.map((value) => JSON.stringify(value, null, 2)),
    random,
    TARGETS,
  );
  await printRates(
    "minified slices, where any one error counts as placed",
    values.map((value) => JSON.stringify(value)),
    random,
  );
}

async function printRates(
  title: string,
  texts: readonly string[],
  random: Random,
  targets?: readonly number[],
): Promise<void> {
  const tokens = texts.map(tokensOf);
  const outcomes = new Map<string, boolean[][]>();
  for (const kind of Object.keys(SLIPS)) {
    const judged: boolean[][] = [];
    for (let turn = 0; turn < texts.length * TYPOS_EACH; turn++) {
      const at = turn % texts.length;
      const typo = makeTypo(texts[at], tokens[at], kind, random);
      if (typo !== undefined) judged.push(await judge(typo, texts[at]));
    }
    if (judged.length > 0) outcomes.set(kind, judged);
  }
  if (outcomes.size === 0) return;
  const all = [...outcomes.values()].flat();
  const rows = [...outcomes.set("All", all)].map(([kind, judged]) => [
    kind,
    String(judged.length),
    ...judged[0].map((_, column) => rate(judged, column).toFixed(1)),
  ]);
  const verdicts = targets?.map((target, column) => `${target} ${rate(all, column) >= target ? "met" : "MISSED"}`);
  if (verdicts) rows.push(["Target", "", ...verdicts, "", ""]);
  printTable(`One typo in ${title} (%; the peers offer no fix)`, HEAD, rows);
}

function rate(judged: readonly boolean[][], column: number): number {
  return (100 * judged.filter((outcome) => outcome[column]).length) / judged.length;
}

/** The outcome for each column after "Cases". */
async function judge({ text, offset }: Typo, original: string): Promise<boolean[]> {
  const document = TextDocument.create("file:///typo.json", "json", 0, text);
  const lineOf = (at: number): number => document.positionAt(at).line;
  const isPlaced = (lines: number[]): boolean => lines.length === 1 && Math.abs(lines[0] - lineOf(offset)) <= 1;
  const ours = check(text).filter(({ severity }) => severity === "error");
  const strict = { comments: "error", trailingCommas: "error" } as const;
  const editors = await service.doValidation(document, service.parseJSONDocument(document), strict);
  const parsers: ParseError[] = [];
  parseWithErrors(text, parsers, { disallowComments: true });
  return [
    isPlaced(ours.map(({ range }) => range.start.line - 1)),
    isRepaired(text, original),
    isPlaced(editors.filter(({ severity }) => severity === 1).map(({ range }) => range.start.line)),
    isPlaced(parsers.map((error) => lineOf(error.offset))),
  ];
}

function isRepaired(text: string, original: string): boolean {
  try {
    return isDeepStrictEqual(JSON.parse(repair(text)), JSON.parse(original));
  } catch (error) {
    if (error instanceof JsonSyntaxError) return false;
    throw error;
  }
}
