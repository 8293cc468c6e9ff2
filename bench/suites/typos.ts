// How often a slip gives one error in its place, and how often a repair gives the value that was meant.
import { join } from "node:path";
import { type ParseError, parse as parseWithErrors } from "jsonc-parser";
import { jsonrepair } from "jsonrepair";
import { check, repair } from "jsonspan";
import { getLanguageService } from "vscode-json-languageservice";
import { TextDocument } from "vscode-languageserver-textdocument";
import { printTable, type Sample } from "../report.js";
import { isPlaced, keystrokes, manifests, type Pair, realSlips, tally, twoTypos, typos } from "../typos/accuracy.js";
import { PLAIN_SLIPS, seeded } from "../typos/generate.js";
import { slices } from "../typos/slices.js";

const TYPOS_EACH = 150;
const KEYSTROKES_EACH = 600;
const TWO_TYPOS = 3000;

const service = getLanguageService({});

/** Each gives the offsets of a text's errors. */
const CHECKERS: Readonly<Record<string, (text: string) => number[] | Promise<number[]>>> = {
  "`check`": (text) => check(text).flatMap(({ severity, range }) => (severity === "error" ? range.start.offset : [])),
  async "VS Code's service"(text) {
    const document = TextDocument.create("file:///typo.json", "json", 0, text);
    const strict = { comments: "error", trailingCommas: "error" } as const;
    const found = await service.doValidation(document, service.parseJSONDocument(document), strict);
    return found.flatMap(({ severity, range }) => (severity === 1 ? document.offsetAt(range.start) : []));
  },
  "`jsonc-parser`"(text) {
    const errors: ParseError[] = [];
    parseWithErrors(text, errors, { disallowComments: true });
    return errors.map(({ offset }) => offset);
  },
};

/** Some pairs under a name, with what we aim for in placing and in repairing them. */
type Row = readonly [name: string, pairs: readonly Pair[], placed?: string, repaired?: string];

export async function run(samples: readonly Sample[]): Promise<void> {
  if (process.env.JSONSPAN_DATA) printRealSlips(realSlips(join(process.env.JSONSPAN_DATA, "suites", "real-slips")));
  const texts = manifests("bench");
  const random = seeded(8259);
  const values = samples.flatMap((sample) => slices(sample, random));
  const sliced = (indent: number): Pair[] =>
    typos(
      values.map((value) => JSON.stringify(value, null, indent)),
      TYPOS_EACH,
    );
  const single = typos(texts, TYPOS_EACH);
  const plain = single.filter(({ kind }) => PLAIN_SLIPS.includes(kind));
  const rows: Row[] = [
    ["A typo in a `package.json`", single, "100"],
    ["Of those, a missing or wrong mark", plain, "", "97 right"],
    ["A keystroke in a `package.json`", keystrokes(texts, KEYSTROKES_EACH), "97", "0.5 restructured"],
    ["A typo in indented data", sliced(2)],
    ["A typo in minified data", sliced(0)],
  ];
  await printPlaced(rows);
  printRepaired([...rows, ["Two typos in a `package.json`", twoTypos(texts, TWO_TYPOS), "", "0.2 wrong"]]);
}

function printRealSlips(pairs: readonly Pair[]): void {
  const repairers = [
    ["`repair`", repair, "430 right, 2 wrong"],
    ["`repair` with `unsafe`", (text: string) => repair(text, { unsafe: true }), "462 right"],
    ["`jsonrepair`", jsonrepair, ""],
  ] as const;
  const rows = repairers.map(([name, repairer, target]) => {
    const { right, wrong, refused } = tally(repairer, pairs);
    return [name, ...[right, wrong, refused].map(String), target];
  });
  printTable("Real slips", [`Of ${pairs.length} slips`, "Right", "Wrong", "Refused", "Target"], rows);
}

async function printPlaced(rows: readonly Row[]): Promise<void> {
  const cells: string[][] = [];
  for (const [name, pairs, target = ""] of rows) {
    const rates: string[] = [];
    for (const checker of Object.values(CHECKERS)) {
      let placed = 0;
      for (const pair of pairs) if (isPlaced(pair, await checker(pair.broken))) placed++;
      rates.push(percent(placed, pairs));
    }
    cells.push([name, String(pairs.length), ...rates, target]);
  }
  printTable("Seeded slips, placed", ["Placed (%)", "Cases", ...Object.keys(CHECKERS), "Target"], cells);
}

function printRepaired(rows: readonly Row[]): void {
  const cells = rows.map(([name, pairs, , target = ""]) => {
    const [ours, theirs] = [tally(repair, pairs), tally(jsonrepair, pairs)];
    const counts = [ours.right, ours.wrong, ours.restructured, theirs.right, theirs.wrong];
    return [name, String(pairs.length), ...counts.map((count) => percent(count, pairs)), target];
  });
  const head = ["Repaired (%)", "Cases", "Right", "Wrong", "Restructured", "`jsonrepair`: right", "Wrong", "Target"];
  printTable("Seeded slips, repaired", head, cells);
}

function percent(count: number, pairs: readonly Pair[]): string {
  return pairs.length === 0 ? "" : ((100 * count) / pairs.length).toFixed(2);
}
