import assert from "node:assert/strict";
import { readdirSync, readFileSync } from "node:fs";
import { extname, join } from "node:path";
import JSON5 from "json5";
import { format, JsonSyntaxError, parse } from "jsonspan";
import type { Case, Suite } from "../suite.js";

const OPTIONS = { dialect: "json5" } as const;
const VALID = [".json", ".json5"];
const INVALID = [".js", ".txt"];

/** A valid file has the value that the reference implementation gives it, and keeps it when it is printed. */
function accept(bytes: Buffer, isJson: boolean): void {
  const expected: unknown = JSON5.parse(bytes.toString());
  for (const input of [bytes, bytes.toString(), format(bytes, OPTIONS), format(bytes, { ...OPTIONS, layout: "fit" })]) {
    assert.deepEqual(parse(input, OPTIONS).toJS(), expected);
  }
  if (isJson) assert.deepEqual(parse(bytes).toJS(), expected);
  else assert.throws(() => parse(bytes), JsonSyntaxError);
}

function refuse(bytes: Buffer): void {
  for (const input of [bytes, bytes.toString()]) assert.throws(() => parse(input, OPTIONS), JsonSyntaxError);
}

function json5Case(folder: string, name: string): Case {
  const read = (): Buffer => readFileSync(join(folder, name));
  const extension = extname(name);
  return { name, run: () => (VALID.includes(extension) ? accept(read(), extension === ".json") : refuse(read())) };
}

export const suite: Suite = {
  name: "json5-tests",
  folder: "json5-tests",
  cases: (folder) =>
    readdirSync(folder, { recursive: true, encoding: "utf8" })
      .filter((name) => [...VALID, ...INVALID].includes(extname(name)))
      .map((name) => json5Case(folder, name)),
};
