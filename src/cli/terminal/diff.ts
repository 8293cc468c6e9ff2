import { isAbsolute, normalize, sep } from "node:path";
import { structuredPatch } from "diff";
import { printable } from "../../index.js";
import { forScreen, stdout } from "./sink.js";

// The search for the shortest diff holds every line, and takes time in the square of the number that changed.
// Past either limit, one hunk replaces everything from the first change to the last.
const MOST_LINES = 500_000;
const MOST_CHANGED_LINES = 2000;
const CONTEXT_LINES = 3;

/** Prints a unified diff of two texts that differ, in the form that `git apply` and `patch -p1` take. */
export function printDiff(name: string, before: string, after: string): void {
  stdout.line(stdout.paint("bold", `--- ${label("a", name)}`));
  stdout.line(stdout.paint("bold", `+++ ${label("b", name)}`));
  const options = { context: CONTEXT_LINES, maxEditLength: MOST_CHANGED_LINES };
  const isSearched = countLines(before) <= MOST_LINES && countLines(after) <= MOST_LINES;
  const hunks = isSearched ? structuredPatch("", "", before, after, "", "", options)?.hunks : undefined;
  if (hunks === undefined) printOneHunk(before, after);
  for (const { oldStart, oldLines, newStart, newLines, lines } of hunks ?? []) {
    printHeader(lineRange(oldStart, oldLines), lineRange(newStart, newLines));
    for (const line of lines) printLine(line);
  }
}

function printOneHunk(before: string, after: string): void {
  const shorter = Math.min(before.length, after.length);
  let head = 0;
  while (head < shorter && before[head] === after[head]) head++;
  head = startOfLine(before, head);
  let tail = 0;
  while (tail < shorter - head && before[before.length - 1 - tail] === after[after.length - 1 - tail]) tail++;
  tail = before.length - endOfLine(before, before.length - tail);

  let from = head;
  let to = before.length - tail;
  for (let line = 0; line < CONTEXT_LINES; line++) {
    from = startOfLine(before, from - 1);
    to = endOfLine(before, to);
  }
  const [above, below] = [before.slice(from, head), before.slice(before.length - tail, to)];
  const [removed, added] = [before, after].map((text) => text.slice(head, text.length - tail));
  const first = countLines(before.slice(0, from)) + 1;
  const context = countLines(above) + countLines(below);
  printHeader(lineRange(first, context + countLines(removed)), lineRange(first, context + countLines(added)));
  printLines(" ", above);
  printLines("-", removed);
  printLines("+", added);
  printLines(" ", below);
}

function printLines(mark: string, text: string): void {
  for (let at = 0; at < text.length; at = endOfLine(text, at)) {
    printLine(mark + text.slice(at, endOfLine(text, at)).replace(/\n$/, ""));
  }
  if (text !== "" && !text.endsWith("\n")) printLine("\\ No newline at end of file");
}

function printLine(line: string): void {
  const text = forScreen(line);
  stdout.line(line[0] === "-" ? stdout.paint("red", text) : line[0] === "+" ? stdout.paint("green", text) : text);
}

function printHeader(oldRange: string, newRange: string): void {
  stdout.line(stdout.paint("cyan", `@@ -${oldRange} +${newRange} @@`));
}

/** A file's name for a diff's header. `patch` needs a tab after a name that has spaces, to see where it ends. */
function label(side: string, name: string): string {
  const path = isAbsolute(name) ? name : `${side}/${normalize(name).replaceAll(sep, "/")}`;
  return printable(path) + (path.includes(" ") ? "\t" : "");
}

/** The line range in a hunk's header. An empty range is given the number of the line before it. */
function lineRange(start: number, count: number): string {
  return `${count === 0 ? start - 1 : start},${count}`;
}

function countLines(text: string): number {
  let count = 0;
  for (let at = 0; at < text.length; at = endOfLine(text, at)) count++;
  return count;
}

function startOfLine(text: string, at: number): number {
  return at <= 0 ? 0 : text.lastIndexOf("\n", at - 1) + 1;
}

/** The offset after the line's break. */
function endOfLine(text: string, at: number): number {
  return text.indexOf("\n", at) + 1 || text.length;
}
