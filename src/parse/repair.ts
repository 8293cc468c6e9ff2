import { type Input, type Output, spliceSource } from "../source/index.js";
import { diagnose, readLeniently } from "./examine.js";
import { enforceOptions } from "./findings.js";
import { type ReadOptions, resolveReadOptions } from "./options.js";
import { failureError, openInput, readTable } from "./read.js";
import { editsOf } from "./recover/index.js";

/**
 * Applies the fix of every syntax error, and touches nothing else. The result always parses.
 * Bytes come back in the encoding they came in, with their BOM. A well-formed input comes back as it is.
 *
 * @throws {JsonSyntaxError} For the first error that has no fix, such as a missing value or a text that is cut off.
 * @throws {JsonDataError} For a duplicate key or lone surrogate that the options refuse.
 * @throws {JsonLimitError} Past `maxBytes` or `maxDepth`, or past a million errors unless `maxDiagnostics` is more.
 */
export function repair<T extends Input>(input: T, options?: ReadOptions): Output<T> {
  const settings = resolveReadOptions(options);
  const source = openInput(input, settings);
  const { tree, faults } = readLeniently(source, settings);
  const unfixable = faults.find(({ fix }) => fix === undefined);
  if (unfixable !== undefined) throw failureError(diagnose(tree, unfixable));
  enforceOptions(tree, settings);
  if (faults.length === 0) return input as Input as Output<T>;
  const repaired = spliceSource(source, editsOf(faults));
  readTable(openInput(repaired, settings), settings);
  return repaired as Output<T>;
}
