import assert from "node:assert/strict";
import { repair } from "jsonspan";
import { realSlips, tally } from "../../bench/typos/accuracy.js";
import type { Case, Suite } from "../suite.js";

/** No tool can know every author's mind, so the suite is passed by its counts, and not pair by pair. */
export const suite: Suite = {
  name: "Real slips",
  folder: "real-slips",
  isSlow: true,
  cases(folder) {
    const pairs = realSlips(folder);
    const counted = (name: string, unsafe: boolean, leastRight: number, mostWrong: number): Case => ({
      name,
      run(): void {
        const { right, wrong } = tally((text) => repair(text, { unsafe }), pairs);
        assert.ok(right >= leastRight && wrong <= mostWrong, `${right} right and ${wrong} wrong of ${pairs.length}`);
      },
    });
    return [
      counted("repair has at least 430 right and at most 2 wrong", false, 430, 2),
      counted("unsafe repair has at least 462 right", true, 462, pairs.length),
    ];
  },
};
