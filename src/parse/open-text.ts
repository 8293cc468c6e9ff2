import { checkOptions } from "../diagnostic/index.js";
import { type InputLike, type OffsetUnit, openSource, type Position, type Source } from "../source/index.js";
import { ENCODING_OPTION, type EncodingOption } from "./apply-edits.js";

/** An input that is decoded and not parsed. Its offsets are those of its diagnostics, whether or not it is JSON. */
export interface SourceText {
  /** `"byte"` for UTF-8 bytes. Otherwise offsets count the UTF-16 units of the text. */
  readonly offsetUnit: OffsetUnit;
  /** Where the text starts: after a BOM, if offsets count that. */
  readonly start: number;
  /** The offset of the end of the text. */
  readonly end: number;
  /** The line and column of an offset. One outside the text is moved to its nearer end. */
  position(offset: number): Position;
  /** The text between two offsets. */
  slice(start: number, end: number): string;
  /** The whole text. */
  toString(): string;
}

/**
 * Decodes an input as `parse` would, for a tool that shows diagnostics and their edits. `codeFrame` takes the result.
 * In an encoding other than UTF-8, the text ends before the first bytes that are not valid.
 */
export function openText(input: InputLike, options?: EncodingOption): SourceText {
  checkOptions(options, ENCODING_OPTION);
  const source = openSource(input, options?.encoding);
  const end = source.text.length;
  const clamp = (offset: number): number => Math.max(0, Math.min(end, offset));
  const text: SourceText & { readonly source: Source } = {
    source,
    offsetUnit: typeof source.text === "string" ? "utf-16" : "byte",
    start: source.first,
    end,
    position: (offset) => source.position(clamp(offset)),
    slice: (from, to) => source.slice(clamp(from), clamp(Math.max(from, to))),
    toString: () => source.slice(0, end),
  };
  return text;
}
