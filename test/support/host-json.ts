// Node 24's `JSON.parse` can misread an escaped key, by what the process has read before: see src/value/misread-keys.ts.
// A test that compares with the host must not depend on that.
import JSON5 from "json5";

/** The fault comes and goes with garbage collection, so no probe can rule it out. Node 20 does not have it. */
export const hostMayMisreadKeys = Number.parseInt(process.versions.node, 10) > 20;

/** Whether the host's `JSON.parse` is sure to read a text's keys rightly. */
export function hostReadsKeys(text) {
  return !hostMayMisreadKeys || !/\\.[^"]*"\s*:/.test(text);
}

/** `JSON.parse`, with the value from the json5 package where the host's may be wrong. */
export function referenceParse(text) {
  const value = JSON.parse(text);
  // The package warns on the console of a raw U+2028 or U+2029.
  return hostReadsKeys(text)
    ? value
    : JSON5.parse(text.replaceAll("\u2028", "\\u2028").replaceAll("\u2029", "\\u2029"));
}
