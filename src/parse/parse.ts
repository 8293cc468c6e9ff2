import type { OptionTable } from "../diagnostic/index.js";
import type { InputLike, Source } from "../source/index.js";
import { numberMode, type ToJSOptions, Tree } from "../value/index.js";
import { CHECK_OPTIONS, type CheckOptions } from "./check.js";
import { Document } from "./document.js";
import { examine } from "./examine.js";
import { type ReadSettings, resolveReadOptions } from "./options.js";
import { openInput, readTable } from "./read.js";
import { enforceOptions } from "./warnings.js";

/** How `parse` reads. */
export interface ParseOptions extends CheckOptions {
  /** Go on after errors: give a best-effort tree, and the errors and warnings in `diagnostics`. Default false. */
  readonly recover?: boolean;
  /** The default for `toJS` on the document and its values. The tree itself always has every number as written. */
  readonly numbers?: ToJSOptions["numbers"];
}

const PARSE_OPTIONS: OptionTable<ParseOptions, CheckOptions> = { recover: "boolean", numbers: "any" };

/**
 * Reads JSON text into a lossless tree with a code map. Bytes are not copied, so leave them unchanged afterwards.
 *
 * @throws {JsonSyntaxError} At the first place where the grammar fails, unless `recover` is set.
 * @throws {JsonDataError} For a duplicate key or lone surrogate that the options refuse.
 * @throws {JsonLimitError} Past `maxBytes` or `maxDepth`.
 */
export function parse(input: InputLike, options?: ParseOptions): Document {
  const settings = resolveReadOptions(options, CHECK_OPTIONS, PARSE_OPTIONS);
  const numbers = numberMode(options?.numbers);
  const source = openInput(input, settings);
  const doc = options?.recover ? examine(source, settings, options.ignore) : new Document(readTree(source, settings));
  doc.tree.numbers = numbers;
  return doc;
}

/** The tree of a source that must be well-formed. */
export function readTree(source: Source, settings: ReadSettings, read = readTable): Tree {
  const tree = new Tree(read(source, settings));
  if (settings.duplicateKeys === "error" || settings.loneSurrogates === "error") enforceOptions(tree, settings);
  return tree;
}
