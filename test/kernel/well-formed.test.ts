import fc from "fast-check";
import { expect } from "vitest";
import { isWellFormed } from "../../src/kernel/index.js";
import { withWindow } from "../support/engines.js";
import { law } from "../support/law.js";

const unit = fc.oneof({ weight: 20, arbitrary: fc.constantFrom("a", "緑", "😀") }, fc.constantFrom("\ud83d", "\ude00"));

law(
  "the kernel finds a lone surrogate where the host does, wherever a window ends",
  fc.property(fc.string({ unit, maxLength: 40, size: "max" }), fc.integer({ min: 1, max: 20 }), (text, size) => {
    expect(withWindow(size, () => isWellFormed(text))).toBe(text.isWellFormed());
  }),
);
