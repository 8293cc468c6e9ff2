import { applyEdits, modify } from "jsonc-parser";
import { type JsonValue, parse } from "jsonspan";
import { type Operation, patch } from "jsonspan/edit";
import { bestTimes } from "../measure.js";
import { compare, formatRatio, printTable, type Sample } from "../report.js";

type Path = (string | number)[];

const COUNTS = [1, 100, 1000, 10_000];
const GROWTH_FILES = 5;

export async function run(samples: readonly Sample[]): Promise<void> {
  await compare("Editing", samples, [
    {
      work: "`patch(bytes)`, one replace",
      against: "Decode + `jsonc-parser`'s `modify` + `applyEdits` + encode",
      target: 10,
      prepare({ bytes, text }) {
        const [path] = spread(scalarPaths(text), 1);
        const theirs = (decoded: string): string => applyEdits(decoded, modify(decoded, path, 0, {}));
        return {
          ours: () => patch(bytes, [{ op: "replace", path, value: 0 }]),
          theirs: () => new TextEncoder().encode(theirs(new TextDecoder().decode(bytes))),
        };
      },
    },
    {
      // Both sides join strings, which the engine copies only when they are next read.
      work: "`patch(string)`, one replace",
      against: "`jsonc-parser`'s `modify` + `applyEdits`",
      target: 10,
      prepare({ text }) {
        const [path] = spread(scalarPaths(text), 1);
        return {
          ours: () => patch(text, [{ op: "replace", path, value: 0 }]),
          theirs: () => applyEdits(text, modify(text, path, 0, {})),
        };
      },
    },
  ]);
  const rows: string[][] = [];
  for (const sample of samples.slice(0, GROWTH_FILES)) rows.push(await growth(sample));
  const head = ["File", ...COUNTS.map((count) => `${count} (ms)`), "Each further operation (µs)", "10,000 against 1"];
  printTable("Many operations in one patch", head, rows);
}

async function growth({ name, text }: Sample): Promise<string[]> {
  const paths = scalarPaths(text);
  const patches = COUNTS.map((count) => spread(paths, count).map(operationAt));
  const times = await bestTimes(patches.map((operations) => () => patch(text, operations)));
  const [one, most] = [times[0], times[times.length - 1]];
  const each = ((most - one) * 1000) / (COUNTS[COUNTS.length - 1] - 1);
  return [name, ...times.map((time) => time.toFixed(1)), each.toFixed(1), `${formatRatio(most / one)} times`];
}

/** Replaces and additions take turns. No operation undoes what a later one needs. */
function operationAt(path: Path, index: number): Operation {
  if (index % 2 === 0) return { op: "replace", path, value: index };
  const step = typeof path.at(-1) === "number" ? "-" : `added${index}`;
  return { op: "add", path: [...path.slice(0, -1), step], value: index };
}

/** Some paths, evenly spaced through the file. */
function spread(paths: readonly Path[], count: number): Path[] {
  return Array.from({ length: count }, (_, index) => paths[Math.floor(((index + 0.5) * paths.length) / count)]);
}

function scalarPaths(text: string): Path[] {
  const below = (value: JsonValue, path: Path): Path[] => {
    if (value.kind === "array") return value.items.flatMap((item, index) => below(item, [...path, index]));
    if (value.kind === "object") return value.entries.flatMap((entry) => below(entry.value, [...path, entry.key]));
    return [path];
  };
  return below(parse(text).root, []);
}
