import fc from "fast-check";
import { expect } from "vitest";
import { KeyMap } from "../../src/source/index.js";
import { law } from "../support/law.js";

// Lengths on both sides of one piece and of two, so that some keys are whole pieces of others.
const key = fc
  .tuple(fc.constantFrom(0, 16_382, 16_383, 32_765, 32_766), fc.constantFrom("", "a", "k", "ka"))
  .map(([length, end]) => "k".repeat(length) + end);
const steps = fc.array(fc.tuple(fc.constantFrom("set", "set", "delete", "get"), key), { minLength: 40, maxLength: 80 });

for (const capacity of [1, 3, undefined]) {
  const agrees = fc.property(steps, (list) => {
    const [ours, model] = [new KeyMap(capacity), new Map()];
    for (const [value, [method, name]] of list.entries()) {
      ours[method](name, value);
      model[method](name, value);
      expect([ours.has(name), ours.get(name), ours.size]).toEqual([model.has(name), model.get(name), model.size]);
    }
    expect([...ours.keys()]).toEqual([...model.keys()]);
  });
  law(`it behaves as a Map does, with a capacity of ${capacity}`, agrees, 50);
}
