import assert from "node:assert/strict";
import { parse } from "jsonspan";
import type { Suite } from "../suite.js";

/** The keys of RFC 6901, section 5, each with the pointer that names it. */
const POINTERS: readonly (readonly [key: string, pointer: string])[] = [
  ["foo", "/foo"],
  ["", "/"],
  ["a/b", "/a~1b"],
  ["c%d", "/c%d"],
  ["e^f", "/e^f"],
  ["g|h", "/g|h"],
  ["i\\j", "/i\\j"],
  ['k"l', '/k"l'],
  [" ", "/ "],
  ["m~n", "/m~0n"],
  ["~1", "/~01"],
];

export const suite: Suite = {
  name: "RFC 6901 pointers, both ways",
  cases() {
    const doc = parse(JSON.stringify(Object.fromEntries(POINTERS.map(([key], index) => [key, [index]]))));
    return POINTERS.map(([, pointer], index) => ({
      name: pointer,
      run() {
        assert.equal(doc.get(`${pointer}/0`)?.toJS(), index);
        assert.equal(doc.pointerAt(doc.locate(pointer)?.value.start.offset ?? -1), pointer);
      },
    }));
  },
};
