import { writeFileSync } from "node:fs";
import fc from "fast-check";
import { afterEach, beforeEach, expect, vi } from "vitest";
import { examine } from "../../src/cli/check/examine.js";
import { InputFile } from "../../src/cli/files/index.js";
import { stderr } from "../../src/cli/terminal/index.js";
import { check, diagnosticCodes } from "../../src/index.js";
import { folder } from "../cli/run.js";
import { law } from "../support/law.js";
import { documentText, nearText } from "../support/texts.js";

let path = "";

beforeEach(() => {
  path = folder().path("input");
  vi.spyOn(stderr, "line").mockImplementation(() => undefined);
});

afterEach(() => vi.restoreAllMocks());

/** The errors of the file, which is streamed if it has more than `ordinaryBytes`. */
async function errorsOf(flags, ignore, ordinaryBytes) {
  const errors = [];
  const input = new InputFile(path, flags, false, ordinaryBytes);
  await examine(input, { ignore }, ({ severity, code }) => severity === "error" && errors.push(code));
  return errors;
}

const texts = fc.array(fc.oneof(nearText(), documentText(), documentText("jsonc")), { minLength: 1, maxLength: 2 });
const flagSets = fc.record({
  framing: fc.constantFrom(undefined, undefined, "lines", "concatenated"),
  duplicateKeys: fc.constantFrom(undefined, undefined, "error"),
  maxDepth: fc.constantFrom(undefined, undefined, 1),
});

law(
  "check gives the same answer on both sides of the size at which it streams, whatever is ignored",
  fc.asyncProperty(
    texts,
    flagSets,
    fc.subarray([...diagnosticCodes], { maxLength: 2 }),
    fc.boolean(),
    async (parts, flags, others, ignoresAll) => {
      const text = parts.join("\n");
      writeFileSync(path, text);
      const ignore = ignoresAll ? [...others, ...check(text).map(({ code }) => code)] : others;
      const [held, streamed] = [await errorsOf(flags, ignore, Infinity), await errorsOf(flags, ignore, 0)];
      expect(streamed.length > 0).toBe(held.length > 0);
      if (flags.framing !== undefined) expect(streamed).toEqual(held);
    },
  ),
);
