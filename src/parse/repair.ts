import type { Diagnostic, DiagnosticCode, Fix, OptionTable } from "../diagnostic/index.js";
import { type InputLike, type Output, spliceSource, type TextEdit, toInput } from "../source/index.js";
import { diagnose, readLeniently } from "./examine.js";
import { type ReadOptions, resolveReadOptions } from "./options.js";
import { errorFor, openInput, readTable } from "./read.js";
import { editsOf } from "./recover/index.js";
import { enforceOptions } from "./warnings.js";

/** How `repair` reads, and what it may change. */
export interface RepairOptions extends ReadOptions {
  /** Also take the first suggestion of each error that has no fix. That may change a value. Default false. */
  readonly unsafe?: boolean;
  /** Codes whose errors are left as they are, such as `"comment"`. What is left must be something that JSON5 allows. */
  readonly keep?: readonly DiagnosticCode[];
  /** Called for each change, in order, once the result is known to parse. */
  readonly onFix?: (applied: AppliedFix) => void;
}

/** One change that `repair` made. */
export interface AppliedFix {
  /** The error that was put right. */
  readonly diagnostic: Diagnostic;
  /** Its `fix`, or with `unsafe` its first suggestion. */
  readonly fix: Fix;
}

const REPAIR_OPTIONS: OptionTable<RepairOptions, ReadOptions> = { unsafe: "boolean", keep: "array", onFix: "function" };

export function repair<T extends InputLike>(input: T, options?: RepairOptions): Output<T> {
  const settings = resolveReadOptions(options, REPAIR_OPTIONS);
  const source = openInput(input, settings);
  const { tree, faults } = readLeniently(source, settings);
  const wanted = faults.filter(({ code }) => !options?.keep?.includes(code));
  const unfixable = wanted.find((one) => !one.fix && !(options?.unsafe && diagnose(tree, one).suggestions));
  if (unfixable !== undefined) throw errorFor(diagnose(tree, unfixable));
  enforceOptions(tree, settings);
  if (faults.length === 0) return toInput(input) as Output<T>;
  const repaired = spliceSource(source, editsOf(wanted));
  readTable(
    openInput(repaired, settings),
    wanted.length < faults.length ? { ...settings, dialect: "json5" } : settings,
  );
  for (const one of options?.onFix ? wanted : []) {
    const diagnostic = diagnose(tree, one);
    options?.onFix?.({ diagnostic, fix: (diagnostic.fix ?? diagnostic.suggestions?.[0]) as Fix });
  }
  return repaired as Output<T>;
}

/**
 * The edits of every error's `fix`, in the order of the text: an editor's "fix all". Unlike `repair`, it fixes what it
 * can when other errors remain. Warnings, suggestions and the codes in `keep` are left alone.
 */
export function collectFixes(diagnostics: readonly Diagnostic[], options?: Pick<RepairOptions, "keep">): TextEdit[] {
  return diagnostics
    .flatMap(({ severity, code, fix }) => (severity === "error" && !options?.keep?.includes(code) && fix?.edits) || [])
    .sort((a, b) => a.start - b.start || a.end - b.end);
}
