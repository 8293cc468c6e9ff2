import { type Diagnostic, type DiagnosticCode, JsonLimitError, type OptionTable } from "../diagnostic/index.js";
import { findLineStartsWithKernel } from "../kernel/index.js";
import { type InputLike, Source } from "../source/index.js";
import { examine } from "./examine.js";
import { type ReadOptions, resolveReadOptions } from "./options.js";
import { openInput } from "./read.js";
import { recycle } from "./table-memory.js";

/** How `check` reads. */
export interface CheckOptions extends ReadOptions {
  /** Codes that are not to be reported; see `diagnosticCodes`. A passed limit is reported all the same. */
  readonly ignore?: readonly DiagnosticCode[];
}

export const CHECK_OPTIONS: OptionTable<CheckOptions, ReadOptions> = { ignore: "array" };

const FURTHER_SLIPS = 10_000;

/**
 * The errors and warnings of a text, in order, each with a fix where the text has one reasonable reading,
 * and otherwise with any suggestions.
 * It does not throw for a bad document: a passed limit is a diagnostic too.
 */
export function check(input: InputLike, options?: CheckOptions): Diagnostic[] {
  const settings = resolveReadOptions(options, CHECK_OPTIONS);
  // No tree is kept, so there is no use in reading far past the errors that will be reported.
  const mostSlips = options?.ignore?.length ? undefined : settings.limits.maxDiagnostics + FURTHER_SLIPS;
  try {
    const source = openInput(input, settings);
    source.lines.findStarts = findLineStartsWithKernel;
    const { tree, diagnostics } = examine(source, settings, options?.ignore, mostSlips);
    recycle(tree.table);
    return [...diagnostics];
  } catch (error) {
    if (!(error instanceof JsonLimitError)) throw error;
    const { code, message, diagnostic } = error;
    return [diagnostic ?? { code, severity: "error", message, range: new Source("").range(0, 0), pointer: "" }];
  }
}
