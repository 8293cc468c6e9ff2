import { type Diagnostic, JsonSyntaxError } from "../diagnostic/index.js";
import type { Input, Source } from "../source/index.js";
import { Tree } from "../value/index.js";
import { Document } from "./document.js";
import { byPlace, duplicateKeys, loneSurrogates, lossyNumbers } from "./findings.js";
import { type ReadOptions, type ReadSettings, resolveReadOptions } from "./options.js";
import { openInput, readTable } from "./read.js";

/** How `check` reads. */
export interface CheckOptions extends ReadOptions {
  /** Codes that are not to be reported. */
  readonly ignore?: readonly string[];
}

/** The errors and warnings of a text, in order. It does not throw for a bad document. */
export function check(input: Input, options?: CheckOptions): Diagnostic[] {
  const settings = resolveReadOptions(options);
  try {
    return [...examine(openInput(input, settings), settings, options?.ignore).diagnostics];
  } catch (error) {
    if (error instanceof JsonSyntaxError) return [error.diagnostic];
    throw error;
  }
}

/** A document with its diagnostics. */
export function examine(source: Source, settings: ReadSettings, ignore: readonly string[] = []): Document {
  const tree = new Tree(readTable(source, settings));
  const limit = settings.limits.maxDiagnostics;
  const found = [
    ...duplicateKeys(tree, settings.duplicateKeys === "error" ? "error" : "warning", limit),
    ...loneSurrogates(tree, settings.loneSurrogates === "error" ? "error" : "warning", limit),
    ...lossyNumbers(tree, limit),
  ];
  return new Document(tree, found.filter(({ code }) => !ignore.includes(code)).sort(byPlace));
}
