import { expect, test } from "vitest";
import { nearMisses } from "../../src/diagnostic/index.js";

test.each([
  ["stirct", ["target", "strict"], ["strict"]],
  ["duplicatekeys", ["duplicateKeys"], ["duplicateKeys"]],
  ["line_width", ["lineWidth"], ["lineWidth"]],
  ["es202", ["es2020", "es2021", "es5"], ["es2020", "es2021"]],
  ["depndencies", ["dependents", "depndncis", "dependencies"], ["dependencies", "depndncis"]],
  ["mxa_size", ["maxSize", "max_size"], ["max_size", "maxSize"]],
  ["id", ["ip", "ID"], ["ID"]],
  ["nme", ["name"], ["name"]],
  ["noregexpu", ["regexpu"], []],
  ["strict", ["strict"], []],
  ["name", ["type", "main"], []],
])("%s among %j is near %j", (word, candidates, expected) => expect(nearMisses(word, candidates)).toEqual(expected));
