import type { Diagnostic, DiagnosticCode, Fix, OptionTable } from "../diagnostic/index.js";
import { type InputLike, type Output, type Source, spliceSource, type TextEdit, toInput } from "../source/index.js";
import { diagnose, readLeniently } from "./examine.js";
import { type ReadOptions, type ReadSettings, resolveReadOptions } from "./options.js";
import { errorFor, openInput, startScanner } from "./read.js";
import { byOffset, editsOf, likeliestFix, type Recovery, type Slip } from "./recover/index.js";
import { Outcome, scan } from "./scanner/index.js";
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

/** A suggestion can uncover more errors, as unescaping a text does. So `unsafe` repairs the result again, this often. */
const MOST_PASSES = 4;

/**
 * Applies the fix of every syntax error, and touches nothing else. The result always parses.
 * Bytes come back in the encoding they came in, with their BOM. A well-formed input comes back as it is.
 *
 * @throws {JsonSyntaxError} For the first error that has no fix, or with `unsafe` no suggestion either.
 * @throws {JsonDataError} For a duplicate key or lone surrogate that the options refuse.
 * @throws {JsonLimitError} Past `maxBytes` or `maxDepth`, or past a million errors unless `maxDiagnostics` is more.
 */
export function repair<T extends InputLike>(input: T, options?: RepairOptions): Output<T> {
  const settings = resolveReadOptions(options, REPAIR_OPTIONS);
  const { unsafe = false, keep = [], onFix } = options ?? {};
  const passes: Recovery[] = [];
  let text = toInput(input);
  while (true) {
    const source = openInput(text, settings);
    const { tree, slips } = readLeniently(source, settings);
    const wanted = slips.filter(({ code }) => code === "max-diagnostics" || !keep.includes(code));
    if (wanted.length === 0) {
      if (slips.length > 0 && !parsesAsJson5(source, settings)) throw errorFor(diagnose(tree, mostSerious(slips)));
      enforceOptions(tree, settings);
      break;
    }
    const stuck =
      passes.length === MOST_PASSES ? wanted[0] : wanted.find((slip) => !(unsafe ? likeliestFix(slip) : slip.fix));
    if (stuck !== undefined) throw errorFor(diagnose(tree, stuck));
    if (!unsafe) enforceOptions(tree, settings);
    const applied = unsafe ? withoutOverlaps(wanted) : wanted;
    text = spliceSource(source, editsOf(unsafe ? applied.flatMap((slip) => likeliestFix(slip) ?? []) : applied));
    passes.push({ tree, slips: onFix === undefined ? [] : applied });
  }
  for (const { tree, slips } of passes) {
    for (const slip of slips) {
      const diagnostic = diagnose(tree, slip);
      onFix?.({ diagnostic, fix: (diagnostic.fix ?? diagnostic.suggestions?.[0]) as Fix });
    }
  }
  return text as Output<T>;
}

function parsesAsJson5(source: Source, settings: ReadSettings): boolean {
  const scanner = startScanner(source, { ...settings, dialect: "json5" });
  return scan(scanner) === Outcome.Done;
}

/** Of the errors that were to be kept, the one to blame if the text does not parse with them. */
function mostSerious(slips: readonly Slip[]): Slip {
  return slips.find(({ code }) => !/^(?:comment|trailing-comma|single-quotes|unquoted-key)$/.test(code)) ?? slips[0];
}

/** Suggestions are made one by one, and two may want the same text. The later ones then wait for the next pass. */
function withoutOverlaps(slips: readonly Slip[]): Slip[] {
  const edits = slips.flatMap((slip) =>
    (likeliestFix(slip) as Fix).edits.map(({ start, end }) => ({ start, end, slip })),
  );
  const waiting = new Set<Slip>();
  let covered = 0;
  for (const { start, end, slip } of edits.sort(byOffset)) {
    if (start < covered) waiting.add(slip);
    else covered = end;
  }
  return slips.filter((slip) => !waiting.has(slip));
}

/**
 * The edits of every error's `fix`, in the order of the text: an editor's "fix all". Unlike `repair`, it fixes what it
 * can when other errors remain. Warnings, suggestions and the codes in `keep` are left alone.
 */
export function collectFixes(diagnostics: readonly Diagnostic[], options?: Pick<RepairOptions, "keep">): TextEdit[] {
  return diagnostics
    .flatMap(({ severity, code, fix }) => (severity === "error" && !options?.keep?.includes(code) && fix?.edits) || [])
    .sort(byOffset);
}
