import { checkOptions, type OptionTable } from "../diagnostic/index.js";
import { describeType, type InputLike, type Output, openSource, spliceSource, type TextEdit } from "../source/index.js";
import type { ReadOptions } from "./options.js";

/** The one option of the functions that decode an input and do not parse it. */
export type EncodingOption = Pick<ReadOptions, "encoding">;

const EDIT_FIELDS = [
  ["start", "number"],
  ["end", "number"],
  ["text", "string"],
] as const;
export const ENCODING_OPTION: OptionTable<EncodingOption> = { encoding: "string" };

/**
 * Applies text edits, such as a diagnostic's fix. Bytes come back in the encoding they came in, with their BOM.
 * The edits may come in any order but must not overlap; insertions at one place keep their order.
 */
export function applyEdits<T extends InputLike>(
  input: T,
  edits: readonly TextEdit[],
  options?: EncodingOption,
): Output<T> {
  checkOptions(options, ENCODING_OPTION);
  checkEdits(edits);
  return spliceSource(openSource(input, options?.encoding), edits) as Output<T>;
}

function checkEdits(edits: readonly TextEdit[]): void {
  if (!Array.isArray(edits)) {
    throw new TypeError(`Expected an array of edits, such as a fix's edits; found ${describeType(edits)}`);
  }
  for (const [index, edit] of edits.entries()) {
    for (const [name, type] of EDIT_FIELDS) {
      if (typeof edit?.[name] === type) continue;
      const found = describeType(edit?.[name]);
      throw new TypeError(
        `Expected edits[${index}].${name} to be a ${type}, found ${found}; an edit is { start, end, text }`,
      );
    }
  }
}
