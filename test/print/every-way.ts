import { expect } from "vitest";
import { format, parse } from "../../src/index.js";
import { fromUtf8, portably, utf8 } from "../support/engines.js";

/** Checks what `format` gives for a text as a string, as bytes and as a document, on both engines. */
export function expectPrinted(text, options, expected) {
  const check = () => {
    expect(format(text, options)).toBe(expected);
    expect(fromUtf8(format(utf8(text), options))).toBe(expected);
    expect(format(parse(utf8(text), options), options)).toBe(expected);
  };
  check();
  portably(check);
}
