import { describe, expect, test } from "vitest";
import * as d from "../../../src/decode/index.js";

describe("recursive shapes", { timeout: 120_000 }, () => {
  test("1,000,000 levels", () => {
    const nested = d.lazy(() => d.array(nested));
    const { diagnostics } = d.decode(`${"[".repeat(1_000_000)}0${"]".repeat(1_000_000)}`, nested);
    expect(diagnostics.map(({ range, pointer }) => [range.start.offset, pointer.length])).toEqual([[1e6, 2e6]]);
  });

  test("a union whose tag comes last is not exponential", () => {
    const chain = d.lazy(() => d.union(d.null(), d.tuple(chain, d.literal(1)), d.tuple(chain, d.literal(2))));
    const around = (core) => "[".repeat(2000) + core + ",2]".repeat(2000);
    expect(d.decode(around("null"), chain).diagnostics).toEqual([]);
    expect(d.decode(around("true"), chain).diagnostics.map(({ range }) => range.start.offset)).toEqual([2000]);
  });
});
