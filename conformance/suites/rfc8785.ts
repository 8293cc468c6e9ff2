import assert from "node:assert/strict";
import { canonicalize, canonicalizeJS, JsonDataError } from "jsonspan";
import type { Case, Suite } from "../suite.js";

/** RFC 8785, appendix B: a double's bits and its canonical spelling. NaN and Infinity have none. */
const NUMBERS: readonly (readonly [string, string?])[] = [
  ["0000000000000000", "0"],
  ["8000000000000000", "0"],
  ["0000000000000001", "5e-324"],
  ["8000000000000001", "-5e-324"],
  ["7fefffffffffffff", "1.7976931348623157e+308"],
  ["ffefffffffffffff", "-1.7976931348623157e+308"],
  ["4340000000000000", "9007199254740992"],
  ["c340000000000000", "-9007199254740992"],
  ["4430000000000000", "295147905179352830000"],
  ["7fffffffffffffff"],
  ["7ff0000000000000"],
  ["44b52d02c7e14af5", "9.999999999999997e+22"],
  ["44b52d02c7e14af6", "1e+23"],
  ["44b52d02c7e14af7", "1.0000000000000001e+23"],
  ["444b1ae4d6e2ef4e", "999999999999999700000"],
  ["444b1ae4d6e2ef4f", "999999999999999900000"],
  ["444b1ae4d6e2ef50", "1e+21"],
  ["3eb0c6f7a0b5ed8c", "9.999999999999997e-7"],
  ["3eb0c6f7a0b5ed8d", "0.000001"],
  ["41b3de4355555553", "333333333.3333332"],
  ["41b3de4355555554", "333333333.33333325"],
  ["41b3de4355555555", "333333333.3333333"],
  ["41b3de4355555556", "333333333.3333334"],
  ["41b3de4355555557", "333333333.33333343"],
  ["becbf647612f3696", "-0.0000033333333333333333"],
  ["43143ff3c1cb0959", "1424953923781206.2"],
];

function numberCase([bits, expected]: (typeof NUMBERS)[number]): Case {
  const value = Buffer.from(bits, "hex").readDoubleBE();
  return {
    name: bits,
    run() {
      if (expected === undefined) return assert.throws(() => canonicalizeJS(value), JsonDataError);
      assert.equal(canonicalizeJS(value), expected);
      for (const digits of [17, 19, 30]) assert.equal(canonicalize(value.toPrecision(digits)), expected);
    },
  };
}

/** Section 3.2.3 gives these keys in this order. */
const SORTED_KEYS = ["\r", "1", "\u0080", "\u00f6", "\u20ac", "\ud83d\ude00", "\ufb33"];

const sortingCase: Case = {
  name: "key order",
  run() {
    const object = (keys: string[]): string => `{${keys.map((key) => `${JSON.stringify(key)}:0`)}}`;
    assert.equal(canonicalize(object(SORTED_KEYS.toReversed())), object(SORTED_KEYS));
  },
};

/** Section 3.2.2.2: five controls have short escapes, the rest lower-case hex, and nothing from the space on but two. */
function escapeCase(code: number): Case {
  const hex = code.toString(16).padStart(4, "0");
  const short: Record<number, string> = { 8: "b", 9: "t", 10: "n", 12: "f", 13: "r", 34: '"', 92: "\\" };
  const expected = code in short ? `\\${short[code]}` : code < 0x20 ? `\\u${hex}` : String.fromCharCode(code);
  const token = `"\\u${hex.toUpperCase()}"`;
  return {
    name: `U+${hex}`,
    run: () => assert.equal(canonicalize(`{${token}:${token}}`), `{"${expected}":"${expected}"}`),
  };
}

export const suite: Suite = {
  name: "RFC 8785 numbers, key order and escapes",
  cases: () => [
    ...NUMBERS.map(numberCase),
    sortingCase,
    ...Array.from({ length: 0x81 }, (_, code) => escapeCase(code)),
  ],
};
