import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { applyEdits, check, diagnosticCodes, repair, warningCodes } from "../../src/index.js";
import { fromUtf8, outcome, utf8 } from "../support/engines.js";

const page = readFileSync(new URL("../../docs/diagnostics.md", import.meta.url), "utf8");

function rowsOf(heading) {
  const section = page.split("\n## ").find((part) => part.startsWith(heading));
  const rows = section.split("\n").filter((line) => line.startsWith("| `"));
  return rows.map((row) =>
    row
      .split("|")
      .slice(1, -1)
      .map((cell) => cell.trim().slice(1, -1)),
  );
}

function bytesOf(example) {
  const parts = example
    .replaceAll("⏎", "\n")
    .replaceAll("⇥", "\t")
    .split(/‹(..)›/);
  return Uint8Array.from(parts.flatMap((part, at) => (at % 2 === 1 ? Number.parseInt(part, 16) : [...utf8(part)])));
}

const codesOf = (example, severity) =>
  check(bytesOf(example)).flatMap((found) => (found.severity === severity ? found.code : []));

test.each(rowsOf("Errors"))("the example of %s gives that error and that repair", (code, _, example, repaired) => {
  expect(codesOf(example, "error")).toEqual([code]);
  const { value, error } = outcome(() => fromUtf8(repair(bytesOf(example))));
  expect(value ?? error.code).toBe(repaired || code);
});

test.each(rowsOf("Warnings"))("the example of %s gives that warning", (code, _, example) => {
  expect(codesOf(example, "warning")).toEqual([code]);
  expect(codesOf(example, "error")).toEqual([]);
});

/** The code spans in each row of a section's first table, after the row's name. */
function examplesOf(heading) {
  const section = page.split("\n## ").find((part) => part.startsWith(heading));
  const rows = section.split("\n").filter((line) => /^\| [A-Z].*\| `/.test(line));
  expect(rows.length).toBeGreaterThan(5);
  return rows.map((row) => row.match(/`[^`]+`/g).map((span) => span.slice(1, -1).replaceAll("⏎", "\n")));
}

test.each(examplesOf("Fixes and suggestions"))("%j has only the listed suggestions", (text, ...results) => {
  const [{ fix, suggestions }] = check(text);
  expect([fix, suggestions.map(({ edits }) => applyEdits(text, edits))]).toEqual([undefined, results]);
});

test.each(examplesOf("Unsafe repair"))("unsafe repair of %j gives %j", (text, repaired) => {
  expect(repair(text, { unsafe: true }).trim()).toBe(repaired);
});

test("the page has every code", () => {
  const limits = page.match(/(?<=`)max-\w+(?=`)/g);
  const listed = [...rowsOf("Errors"), ...rowsOf("Warnings")].map(([code]) => code);
  expect([...listed, ...limits].sort()).toEqual([...diagnosticCodes].sort());
  expect(
    rowsOf("Warnings")
      .map(([code]) => code)
      .sort(),
  ).toEqual([...warningCodes].sort());
});
