import { isAbsolute, normalize, sep } from "node:path";
import { type StructuredPatchHunk, structuredPatch } from "diff";
import { printable } from "../../index.js";
import { forScreen, stdout } from "./sink.js";

/** The search for the shortest diff takes time in the square of this. Past it, one hunk replaces the whole text. */
const MOST_CHANGED_LINES = 2000;
const CONTEXT_LINES = 3;
const NO_NEWLINE = "\\ No newline at end of file";

/** Prints a unified diff, in the form that `git apply` and `patch -p1` take. */
export function printDiff(name: string, before: string, after: string): void {
  const options = { context: CONTEXT_LINES, maxEditLength: MOST_CHANGED_LINES };
  const hunks = structuredPatch("", "", before, after, "", "", options)?.hunks ?? [replaceAll(before, after)];
  stdout.line(stdout.paint("bold", `--- ${label("a", name)}`));
  stdout.line(stdout.paint("bold", `+++ ${label("b", name)}`));
  for (const { oldStart, oldLines, newStart, newLines, lines } of hunks) {
    stdout.line(stdout.paint("cyan", `@@ -${lineRange(oldStart, oldLines)} +${lineRange(newStart, newLines)} @@`));
    for (const line of lines) {
      const text = forScreen(line);
      stdout.line(line[0] === "-" ? stdout.paint("red", text) : line[0] === "+" ? stdout.paint("green", text) : text);
    }
  }
}

/** `patch` needs a tab to see where a name with spaces ends. */
function label(side: string, name: string): string {
  const path = isAbsolute(name) ? name : `${side}/${normalize(name).replaceAll(sep, "/")}`;
  return printable(path) + (path.includes(" ") ? "\t" : "");
}

/** An empty range is named by the line before it. */
function lineRange(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

function replaceAll(before: string, after: string): StructuredPatchHunk {
  const [removed, added] = [marked("-", before), marked("+", after)];
  const count = (lines: readonly string[]): number => lines.length - Number(lines.at(-1) === NO_NEWLINE);
  return { oldStart: 1, oldLines: count(removed), newStart: 1, newLines: count(added), lines: removed.concat(added) };
}

function marked(mark: string, text: string): string[] {
  const lines = text.split("\n").map((line) => mark + line);
  return lines.at(-1) === mark ? lines.slice(0, -1) : [...lines, NO_NEWLINE];
}
