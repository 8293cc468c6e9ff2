import { expect, test } from "vitest";
import { check, codeFrame, openText } from "../../src/index.js";

const TEXT = '["é",\r\n 😀]';

test.each([
  ["a string", `\ufeff${TEXT}`, 1],
  ["UTF-8", Buffer.from(`\ufeff${TEXT}`), 3],
  ["UTF-16", Buffer.from(`\ufeff${TEXT}`, "utf16le"), 0],
])("openText has the offsets of the diagnostics of %s", (_, input, start) => {
  const text = openText(input);
  const error = check(input).find(({ severity }) => severity === "error");
  expect([text.start, text.slice(text.start, Infinity)]).toEqual([start, TEXT]);
  expect(text.position(error.range.start.offset)).toEqual(error.range.start);
  expect(text.position(Infinity)).toEqual({ offset: text.end, line: 2, column: 5 });
  expect(codeFrame(text, error)).toBe(codeFrame(input, error));
});
