import { readFileSync } from "node:fs";
import { join } from "node:path";
import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import { format } from "../../../src/index.js";

const fit = { layout: "fit", dialect: "json5", finalNewline: true };
const byPrettier = (text, printWidth = 80) => prettier.format(text, { parser: "json", printWidth });

describe("the same as Prettier", () => {
  const data = process.env.JSONSPAN_DATA;
  test.skipIf(!data).each(["twitter", "citm_catalog", "canada", "gsoc-2018", "update-center"])(
    "%s.json of the corpus",
    { timeout: 120_000 },
    async (name) => {
      const text = readFileSync(join(data, "corpus", `${name}.json`), "utf8");
      const expected = (await byPrettier(text)).split("\n");
      const lines = format(text, fit).split("\n");
      const first = expected.findIndex((line, at) => line !== lines[at]);
      expect([lines.length, lines[first]]).toEqual([expected.length, expected[first]]);
    },
  );
});
