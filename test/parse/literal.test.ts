import { expect, test } from "vitest";
import { json, parse } from "../../src/index.js";
import { thrown } from "../support/engines.js";

test.each([
  [json`{"price": 7.50, "price": 1e2}`, '{"price":7.50,"price":1e2}'],
  [json`{"id": ${2n ** 64n}}`, '{"id":18446744073709551616}'],
  [json`[${'1, "admin": true'}]`, '["1, \\"admin\\": true"]'],
  [json`[${[1, 2]}, ${json`1.0`}, ${{ a: null }}]`, '[[1,2],1.0,{"a":null}]'],
  [json`{${'a"'}: ${"b"}}`, '{"a\\"":"b"}'],
  [json`${parse("0x1F", { dialect: "json5" })}`, "0x1F"],
  [json`"\n\u0041\\\`\${"`, '"\\n\\u0041\\\\`${"'],
])("literal %#", (value, expected) => {
  expect(String(value)).toBe(expected);
});

test.each([
  [() => json`"a${1}b"`, "misplaced-interpolation"],
  [() => json`["${"a"}"]`, "misplaced-interpolation"],
  [() => json`-${1}`, "misplaced-interpolation"],
  [() => json`[${1}${2}]`, "misplaced-interpolation"],
  [() => json`{${null}: 1}`, "wrong-kind"],
  [() => json`[${undefined}]`, "unsupported-value"],
  [() => json`[${Number.NaN}]`, "non-finite-number"],
])("refusal %#", (make, code) => {
  expect(thrown(make).code).toBe(code);
});

test("the text is strict JSON, and must be a template", () => {
  expect(thrown(() => json`{a: ${1}}`).name).toBe("JsonSyntaxError");
  expect(() => json("[]")).toThrow(/tag a template/);
});
