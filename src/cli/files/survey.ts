// Looks through a folder for JSON files that a search would not take.
import { readFileSync, statSync } from "node:fs";
import { basename, extname } from "node:path";
import { check } from "../../index.js";
import { hasJsonName, otherJsonKind } from "./names.js";
import { walk } from "./search.js";
import { Selection } from "./selection.js";

/** Kinds whose files may all happen to be JSON, and are generated or are in another language. */
const NOT_JSON =
  /^\*?\.(?:map|tsbuildinfo|eslintcache|txt|md|log|out|snap|golden|expected|[cm]?[jt]s|ya?ml|bak|orig|tmp)$/i;
const LARGEST_SAMPLE = 0x1000000;
const MOST_SAMPLES = 20;

/** For each kind of such file below the current folder, a pattern and how many files it matches. */
export async function otherJsonFiles(exclude: readonly string[]): Promise<Map<string, number>> {
  const selection = new Selection({ config: false, exclude });
  await selection.start(".", true);
  const kinds = new Map<string, string[]>();
  await walk(
    ".",
    selection,
    () => {},
    (path, isSkipped) => {
      if (hasJsonName(path) || isSkipped()) return;
      const name = basename(path);
      const byName = extname(name) === "" || extname(name) === ".lock";
      const pattern = byName ? escaped(name) : `*${escaped(extname(name))}`;
      const paths = kinds.get(pattern) ?? [];
      kinds.set(pattern, paths);
      paths.push(path);
    },
  );
  const isJson = ([pattern, paths]: [string, string[]]): boolean =>
    otherJsonKind(paths[0]) !== undefined || (!NOT_JSON.test(pattern) && paths.slice(0, MOST_SAMPLES).every(holdsJson));
  return new Map([...kinds].filter(isJson).map(([pattern, paths]) => [pattern, paths.length]));
}

/** A lone number or word, as in `.nvmrc`, is JSON only by chance. */
function holdsJson(path: string): boolean {
  try {
    if (statSync(path).size > LARGEST_SAMPLE) return false;
    const bytes = readFileSync(path);
    if (!/^\s*[[{]/.test(bytes.toString("utf8", 0, 64))) return false;
    return check(bytes, { limits: { maxDiagnostics: 1 } }).every(({ severity }) => severity !== "error");
  } catch {
    return false;
  }
}

function escaped(name: string): string {
  return name.replace(/^[#!]|[*?[\]\\]| $/g, "\\$&");
}
