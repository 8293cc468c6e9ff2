import { choice, type Diagnostic, type OptionTable, tooLarge } from "../diagnostic/index.js";
import { canonicalizeWithKernel, Rounded } from "../kernel/index.js";
import {
  type OpenSubject,
  openInput,
  openSubject,
  openWellFormed,
  type ReadOptions,
  type ReadSettings,
  resolveReadOptions,
  type Subject,
} from "../parse/index.js";
import { encodeUtf8, type Input, type InputLike, isInput, type Output, sliceInput } from "../source/index.js";
import { canonicalFromTable } from "./from-table.js";
import { type OmitOptions, omissionTest, readOmit, withoutMembers } from "./omit.js";
import { roundedNumbers } from "./rounding.js";
import { violationError } from "./violation.js";

/** What to do about a number whose value the canonical form would change. */
export type Rounding = "allow" | "error-on-integers" | "error";

/** How `canonicalize` reads, and what it does about rounding. */
export interface CanonicalizeOptions extends ReadOptions, OmitOptions {
  /** Default `"allow"`, as RFC 8785 has it. The others refuse an integer, or any number, whose value would change. */
  readonly rounding?: Rounding;
  /** Under `"allow"`, is called with a warning for each integer that is rounded, up to `maxDiagnostics`. */
  readonly onRounding?: (warning: Diagnostic) => void;
}

const CANONICALIZE_OPTIONS: OptionTable<CanonicalizeOptions, ReadOptions> = {
  omit: "array",
  rounding: "any",
  onRounding: "function",
};

const ROUNDINGS: readonly Rounding[] = ["allow", "error-on-integers", "error"];

/**
 * The canonical form of RFC 8785: UTF-8 bytes for bytes, and a string for anything else.
 *
 * @throws {JsonDataError} For a duplicate key, a lone surrogate, a number past a double's range, or refused rounding.
 */
export function canonicalize<T extends Subject>(subject: T, options?: CanonicalizeOptions): Output<T> {
  const settings = resolveReadOptions(options, CANONICALIZE_OPTIONS);
  const { maxBytes, maxDepth, maxDiagnostics } = settings.limits;
  const rounding = choice("rounding", options?.rounding, ROUNDINGS);
  const onRounding = options?.onRounding;
  const omit = readOmit(options?.omit);
  const isText = isInput(subject);
  const asBytes = isText && typeof subject !== "string";

  let opened = isText ? undefined : openWellFormed(subject, settings);
  const text = opened === undefined ? textOf(subject as InputLike, settings) : strictTextOf(opened);
  const quick = text === undefined ? undefined : canonicalizeWithKernel(text, maxDepth, asBytes);
  let output = quick?.output;
  if (output === undefined) {
    opened ??= openSubject(subject, settings);
    output = canonicalFromTable(opened, maxBytes, omissionTest(opened, omit));
    if (asBytes) output = encodeUtf8(output);
  }
  if (omit.length > 0) output = withoutMembers(output, omit, settings);
  if (output.length > maxBytes) throw tooLarge("output", maxBytes);

  const watched =
    rounding === "error" ? Rounded.Any : rounding !== "allow" || onRounding ? Rounded.Large : Rounded.None;
  if ((quick?.rounded ?? watched) & watched) {
    opened ??= openSubject(subject, settings);
    const isOmitted = omissionTest(opened, omit);
    let warnings = 0;
    for (const violation of roundedNumbers(opened, rounding !== "error")) {
      if (isOmitted(violation.record)) continue;
      if (rounding !== "allow") throw violationError(opened, violation);
      if (warnings++ >= maxDiagnostics) break;
      onRounding?.(opened.tree.diagnose(violation.record, violation.code, violation.message, "warning"));
    }
  }
  return output as Output<T>;
}

function textOf(input: InputLike, settings: ReadSettings): Input | undefined {
  const { text, first, undecodable } = openInput(input, settings);
  return undecodable ? undefined : first === 0 ? text : sliceInput(text, first);
}

function strictTextOf({ tree: { table }, record }: OpenSubject): Input | undefined {
  return table.strict ? sliceInput(table.source.text, table.start(record), table.end(record)) : undefined;
}
