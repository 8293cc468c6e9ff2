import { expect, test } from "vitest";
import { codeFrame, parse } from "../../../src/index.js";
import { thrown, utf8 } from "../../support/engines.js";

const frameOf = (input, options) => codeFrame(input, thrown(() => parse(input)).diagnostic, options).split("\n");

test("cuts a 10 MB line around the mark", () => {
  const half = "1,".repeat(2_500_000);
  const rows = frameOf(utf8(`[${half}x,${half}1]`), { width: 8 });
  expect(rows).toEqual(["> 1 | …1,1,x,1,…", "    |      ^"]);
});
