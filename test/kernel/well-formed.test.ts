import fc from "fast-check";
import { expect } from "vitest";
import { check } from "../../src/index.js";
import { isWellFormed } from "../../src/kernel/index.js";
import { portably, withWindow } from "../support/engines.js";
import { law } from "../support/law.js";

const unit = fc.oneof({ weight: 20, arbitrary: fc.constantFrom("a", "緑", "😀") }, fc.constantFrom("\ud83d", "\ude00"));

law(
  "the kernel finds a lone surrogate where the host does, wherever a window ends",
  fc.property(fc.string({ unit, maxLength: 40, size: "max" }), fc.integer({ min: 1, max: 20 }), (text, size) => {
    expect(withWindow(size, () => isWellFormed(text))).toBe(text.isWellFormed());
  }),
);

// `check` trusts what the scan saw of the text, so each of these puts a unit where the kernel may not have loaded it.
const filler = fc.constantFrom(
  "1,",
  '"a long string of text",',
  "/* a comment that is longer than a window */",
  "'single',",
);
const member = fc.oneof(
  { weight: 3, arbitrary: filler },
  fc
    .tuple(fc.constantFrom('"', "'"), fc.string({ unit, maxLength: 30 }))
    .map(([mark, text]) => `${mark}${text}${mark},`),
  fc.constantFrom('{"ā":1,"ȁ":2,"é":3},', '{"ā":1,"ā":2},'),
);

law(
  "check finds the same lone surrogates and repeated keys on both engines, wherever a window ends",
  fc.property(fc.array(member, { maxLength: 20, size: "max" }), fc.integer({ min: 4, max: 80 }), (members, size) => {
    const run = () => check(`[${members.join("")}0]`, { dialect: "json5" });
    expect(withWindow(size, run)).toEqual(portably(run));
  }),
);
