import fc from "fast-check";
import { expect } from "vitest";
import { findLineStartsWithKernel } from "../../src/kernel/index.js";
import { utf8, withWindow } from "../support/engines.js";
import { law } from "../support/law.js";

const piece = fc.string({ unit: fc.constantFrom(..."\r\na\u010a"), minLength: 1, maxLength: 30 });

law(
  "the kernel finds each LF, CR and CRLF, wherever a window ends",
  fc.property(piece, fc.nat(20), fc.integer({ min: 1, max: 70 }), fc.boolean(), (piece, margin, size, asBytes) => {
    const text = piece.repeat(Math.ceil(1100 / piece.length));
    const input = asBytes ? utf8(text) : text;
    const units = asBytes ? Buffer.from(input).toString("latin1") : text;
    const ends = [...units.matchAll(/\r\n?|\n/g)].map((match) => match.index + match[0].length);
    const starts = [];
    withWindow(size, () => findLineStartsWithKernel(input, margin, input.length - margin, starts));
    expect(starts).toEqual(ends.filter((end) => end > margin && end <= input.length - margin));
  }),
  100,
);
