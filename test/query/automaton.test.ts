import { expect, test } from "vitest";
import { compile, queryCount } from "../../src/query/index.js";
import { thrown } from "../support/engines.js";

test.each([
  ["jsonpath", "$", 2],
  ["jsonpath", "$.a.b", 4],
  ["jsonpath", "$..a", 2],
  ["jsonpath", "$..*", 2],
  ["jsonpath", "$..a.*.*", 8],
  ["jsonpath", "$['a','b',0:9:2].c", 4],
  ["jsonpath", "$.a[3:3]", 1],
  ["regular", "a.c|b.c", 4],
  ["regular", "(a*.b*)*", 2],
  ["regular", "(*|[*])*", 1],
  ["pointer", "/a/0", 4],
  ["sqlite", "$.a[0]", 4],
])("in %s, %s has %i states", (syntax, text, count) => {
  expect(compile(text, { syntax }).automaton().states).toHaveLength(count);
});

test("an automaton can be followed", () => {
  const automaton = compile("$.a[1::2]").automaton();
  const after = (...steps) => automaton.states[steps.reduce((state, step) => automaton.next(state, step), 0)];
  expect(after("a")).toMatchObject({ isAccepting: false, isDead: false });
  expect(after("a", 1001)).toMatchObject({ isAccepting: true, isDead: false });
  expect(after("a", 1000)).toMatchObject({ isAccepting: false, isDead: true });
  expect(after("a").transitions.map(({ label }) => label)).toEqual(["any key", "[0]", "[1::2]", "[2::2]"]);
});

test("an automaton prints as text", () => {
  expect(String(compile("$..a").automaton()).split("\n")).toEqual(
    ["state 0 (start)", "state 1 (accepting)"].flatMap((head) => [
      head,
      "  'a' -> 1",
      "  other key -> 0",
      "  [*] -> 0",
    ]),
  );
});

test("a name stays text in DOT", () => {
  const dot = compile(String.raw`$['"\\&lt;\u009b']`).automaton().toDot();
  expect(dot).toContain(String.raw`0 -> 2 [label="'\"\\\\&amp;lt;\\u009b'"];`);
  expect(dot).toContain("2 [shape=doublecircle];");
});

test.each([
  ["$[?@]", "no-automaton", 1],
  ["$[-1]", "no-automaton", 1],
  ["$[::-1]", "no-automaton", 1],
  [`$..[0]${".*".repeat(40)}`, "max-states", 10],
])("%s has no whole automaton, and still runs", (text, code, count) => {
  expect(thrown(() => compile(text).automaton()).code).toBe(code);
  expect(queryCount(`${"[".repeat(50)}1${"]".repeat(50)}`, text, { order: "document" })).toBe(count);
});
