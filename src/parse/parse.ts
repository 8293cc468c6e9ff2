import type { Input, Source } from "../source/index.js";
import { Tree } from "../value/index.js";
import type { CheckOptions } from "./check.js";
import { Document } from "./document.js";
import { examine } from "./examine.js";
import { enforceOptions } from "./findings.js";
import { type ReadSettings, resolveReadOptions } from "./options.js";
import { openInput, readTable } from "./read.js";

/** How `parse` reads. */
export interface ParseOptions extends CheckOptions {
  /** Go on after errors: give a best-effort tree, and the errors and warnings in `diagnostics`. Default false. */
  readonly recover?: boolean;
}

/**
 * Reads JSON text into a lossless tree with a code map. Bytes are not copied, so leave them unchanged afterwards.
 *
 * @throws {JsonSyntaxError} At the first place where the grammar fails, unless `recover` is set.
 * @throws {JsonDataError} For a duplicate key or lone surrogate that the options refuse.
 * @throws {JsonLimitError} Past `maxBytes` or `maxDepth`.
 */
export function parse(input: Input, options?: ParseOptions): Document {
  const settings = resolveReadOptions(options);
  const source = openInput(input, settings);
  return options?.recover ? examine(source, settings, options.ignore) : new Document(readTree(source, settings));
}

/** The tree of a source that must be well-formed. */
export function readTree(source: Source, settings: ReadSettings): Tree {
  const tree = new Tree(readTable(source, settings));
  if (settings.duplicateKeys === "error" || settings.loneSurrogates === "error") enforceOptions(tree, settings);
  return tree;
}
