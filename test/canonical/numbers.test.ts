// RFC 8785 number formatting against the host's own, on a million seeded numbers.
import { expect, test } from "vitest";
import { canonicalize } from "../../src/index.js";

const PER_FAMILY = 125_000;

let state = Number(process.env.JSONSPAN_SEED ?? 8785) | 1;
function below(limit) {
  state ^= state << 13;
  state ^= state >>> 17;
  state ^= state << 5;
  return Math.floor(((state >>> 0) / 2 ** 32) * limit);
}

const view = new DataView(new ArrayBuffer(8));
function doubleWithExponent(biased) {
  view.setUint32(0, (below(2) << 31) | (biased << 20) | below(2 ** 20));
  view.setUint32(4, below(2 ** 32));
  return view.getFloat64(0);
}

function digits(count) {
  let text = String(1 + below(9));
  while (text.length < count) text += below(10);
  return text;
}

/** The decimal exactly between two neighbouring doubles, or its last digit off by one. */
function halfway() {
  const odd = ((1n << 52n) + BigInt(below(2 ** 26)) * 2n ** 26n + BigInt(below(2 ** 26))) * 2n + 1n;
  const power = below(24) - 12;
  const nudge = BigInt(below(3) - 1);
  return power >= 0 ? `${(odd << BigInt(power)) + nudge}` : `${odd * 5n ** BigInt(-power) + nudge}e${power}`;
}

const families = {
  "any double, as the host prints it": () => String(doubleWithExponent(below(2047))),
  "any double, in 16 to 19 digits": () => doubleWithExponent(1 + below(2040)).toPrecision(16 + below(4)),
  "everyday doubles, in 15 to 21 digits": () => doubleWithExponent(990 + below(110)).toPrecision(15 + below(7)),
  subnormals: () => doubleWithExponent(below(2)).toPrecision(1 + below(20)),
  "decimals of 1 to 30 digits": () => `${digits(1 + below(30))}e${below(600) - 330}`,
  "halfway cases": halfway,
  "beside powers of two": () => (2 ** (below(400) - 200) * (1 + (below(9) - 4) * 2 ** -53)).toPrecision(16 + below(4)),
  "both sides of 1e21 and 1e-6": () => {
    const mantissa = below(2) ? `9.${"9".repeat(below(18))}` : `1.${"0".repeat(below(18))}`;
    return `${mantissa}${digits(1 + below(3))}e${[20, 21, -6, -7][below(4)]}`;
  },
};

test.each(Object.entries(families))("%s", (_name, generate) => {
  const texts = Array.from({ length: PER_FAMILY }, generate);
  const printed = canonicalize(`[${texts}]`).slice(1, -1).split(",");
  const wrong = texts.filter((text, at) => printed[at] !== String(Number(text)));
  expect(wrong.slice(0, 10)).toEqual([]);
});
