import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { fileURLToPath } from "node:url";
import * as prettier from "prettier";
import { describe, expect, test } from "vitest";
import { format } from "../../src/index.js";
import { displayWidth } from "../../src/print/display-width.js";
import { expectPrinted } from "./every-way.js";

const fit = { layout: "fit", dialect: "json5", finalNewline: true };
const byPrettier = (text, printWidth = 80) => prettier.format(text, { parser: "json", printWidth });

test("arrays of several arrays break, and the inner ones stay on a line each", () => {
  expectPrinted('{"pts":[[1,2],[3,4]]}', fit, '{\n  "pts": [\n    [1, 2],\n    [3, 4]\n  ]\n}\n');
});

test("tokens stay as written, where Prettier would respell them", () => {
  expectPrinted("{a:'b',c:[1.50,1E+5,.5,0XAB,],}", fit, "{ a: 'b', c: [1.50, 1E+5, .5, 0XAB] }\n");
});

describe("the same as Prettier", () => {
  test.each([
    '{\n"a":1,\n\n\n"b":[1,\n\n2],"c":["a",\n\n"b"],"d":{\n}}',
    '[{"a":1,"b":2},{"a":1}]',
    '[{"a":1,"b":2},[1,2]]',
    "[1000,-2000,+3000,4000,5000,6000]",
    "[1000,-2000,NaN,4000,5000,-Infinity]",
    '["a\\\nb",1]',
    '// top\n\n{"a":1, // one\n\n// two\n"b":2\n\n// three\n} // end',
    '{"a": // b\n1,"c":\n// d\n2,"e"/*f*/:/*g*/3}',
    "[1,2, // a\n3]",
    "[1,2,\n// a\n3,4]",
    "[[/*a*/],{//b\n}]",
    '{/**\n      * a\n */"a":1,/* b\n   c */"b":2}',
    '{"a":[1,   2],\n// prettier-ignore\n"b":  [1,   2,\n   3],"c":[1,   2]}',
    "[/* prettier-ignore */[1,   2],[1,   2]]",
  ])("%j", async (text) => {
    for (const width of [20, 80]) expectPrinted(text, { ...fit, width }, await byPrettier(text, width));
  });

  test.each([
    "a\u007f",
    "é\u007f",
    "日本ｱ",
    "e\u0301",
    "©",
    "©\ufe0f",
    "〰",
    "☝",
    "😀",
    "👍🏽",
    "👨‍👩‍👧",
    "🇩🇪",
    "1\ufe0f\u20e3",
    "\u200b",
  ])("the width of %j", (text) => expect(displayWidth(text)).toBe(prettier.util.getStringWidth(text)));

  test("the manifests in node_modules", { timeout: 120_000 }, async () => {
    const folder = fileURLToPath(new URL("../node_modules", import.meta.url));
    const manifests = readdirSync(folder)
      .flatMap((name) =>
        name.startsWith("@") ? readdirSync(join(folder, name)).map((sub) => join(name, sub)) : [name],
      )
      .map((name) => join(folder, name, "package.json"))
      .filter(existsSync);
    expect(manifests.length).toBeGreaterThan(20);
    for (const file of manifests) {
      const text = readFileSync(file, "utf8");
      // Without its line breaks, no object is held open by the way it was written.
      for (const form of [text, JSON.stringify(JSON.parse(text))]) {
        expect(format(form, fit), file).toBe(await byPrettier(form));
      }
    }
  });
});
