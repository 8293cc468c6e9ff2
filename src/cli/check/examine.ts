// Finds the diagnostics of one input, whether it is held, streamed or read a document at a time.
import {
  type CheckOptions,
  check,
  type Diagnostic,
  type Document,
  JsonLimitError,
  JsonSyntaxError,
  parse,
  printable,
  warningCodes,
} from "../../index.js";
import type { Chunks, InputFile } from "../files/index.js";
import { isAboutSequence, withFramingHint, withHint } from "../hints.js";
import { stderr } from "../terminal/index.js";
import type { SchemaProvider, Validate } from "./schemas.js";

/** What is asked of every input. */
export interface CheckRules {
  readonly ignore: readonly string[];
  /** Whether the answer depends on warnings, which a stream does not give. */
  readonly needsWarnings: boolean;
  /** Absent if no schema is to be looked for. */
  readonly schemas?: SchemaProvider;
}

const DEFAULT_MAX_DIAGNOSTICS = 1000;

/** Reports an input's diagnostics. Errors and warnings are counted apart, so that warnings never crowd an error out. */
export async function examine(
  input: InputFile,
  rules: CheckRules,
  report: (diagnostic: Diagnostic) => void,
): Promise<void> {
  const most = input.options.limits?.maxDiagnostics ?? DEFAULT_MAX_DIAGNOSTICS;
  const counts = { error: 0, warning: 0 };
  const reportWithHints = async (diagnostic: Diagnostic): Promise<void> =>
    report(withHint(await withFramingHint(diagnostic, input), input));
  try {
    const batches = input.framing === undefined ? [await examineDocument(input, rules)] : examineEach(input, rules);
    for await (const batch of batches) {
      for (const diagnostic of batch) {
        // A limit means that the input was not checked to its end, so it cannot be ignored.
        const isWanted = diagnostic.code.startsWith("max-") || !rules.ignore.includes(diagnostic.code);
        if (isWanted && counts[diagnostic.severity]++ < most) await reportWithHints(diagnostic);
        // Every later error has the same cause.
        if (isWanted && isAboutSequence(diagnostic, input)) return;
      }
    }
  } catch (error) {
    // An error that is thrown has ended the reading, so it is reported even if its code is ignored.
    const diagnostic = (error instanceof JsonSyntaxError || error instanceof JsonLimitError) && error.diagnostic;
    if (!diagnostic) throw error;
    if (rules.ignore.includes(diagnostic.code))
      note(input, `Nothing can be read after ${diagnostic.code} here, so it is not ignored`);
    await reportWithHints(diagnostic);
  }
}

async function examineDocument(input: InputFile, rules: CheckRules): Promise<readonly Diagnostic[]> {
  const { schemas, ignore } = rules;
  const options = { ...input.options, ignore };
  const content = await contentFor(input, rules);
  if (!(content instanceof Uint8Array)) return examineStream(input, content, options);
  if (schemas === undefined) return check(content, options);
  const doc = parse(content, { ...options, recover: true });
  return withSchema(doc, await schemas.find(input, doc), options);
}

/** A stream gives no warnings and stops at its first error, so an input is held if that could change the answer. */
function contentFor(input: InputFile, { schemas, needsWarnings, ignore }: CheckRules): Promise<Uint8Array | Chunks> {
  const { duplicateKeys, loneSurrogates, limits } = input.options;
  if (schemas?.isGiven || needsWarnings || duplicateKeys === "error" || loneSurrogates === "error")
    return input.whole();
  const isBetterHeld = schemas !== undefined || ignoresSyntaxErrors(ignore);
  return limits?.maxBytes === undefined && isBetterHeld ? input.wholeIfAllowed() : input.content();
}

function ignoresSyntaxErrors(ignore: readonly string[] = []): boolean {
  return ignore.some((code) => !warningCodes.includes(code) && !/^(?:schema|max)-|-schema$/.test(code));
}

async function examineStream(input: InputFile, chunks: Chunks, options: CheckOptions): Promise<Diagnostic[]> {
  note(
    input,
    "This large input is streamed, so it gives one error at most and no warnings; --max-bytes 1G holds it instead",
  );
  const { validateStream } = await import("../../stream/index.js");
  try {
    await validateStream(chunks, input.options);
    return [];
  } catch (error) {
    // The error may be one to ignore, and only a held input can be read past it.
    throw error instanceof JsonSyntaxError && ignoresSyntaxErrors(options.ignore) ? input.tooLarge() : error;
  }
}

/** The diagnostics of each document in turn. A record that gives no document, as one past a limit does, has one. */
async function* examineEach(input: InputFile, rules: CheckRules): AsyncGenerator<readonly Diagnostic[]> {
  const skipped: Diagnostic[] = [];
  const onError = (error: Error & { readonly diagnostic?: Diagnostic }): void => {
    if (error.diagnostic === undefined) throw error;
    if (skipped.length < (input.options.limits?.maxDiagnostics ?? DEFAULT_MAX_DIAGNOSTICS))
      skipped.push(error.diagnostic);
  };
  const validate = await rules.schemas?.find(input, undefined);
  const options = { limits: input.options.limits, ignore: rules.ignore };
  try {
    for await (const doc of await input.documents({
      recover: true,
      ignore: rules.ignore,
      onError: input.framing === "concatenated" ? undefined : onError,
    })) {
      const found = withSchema(doc, validate, options);
      if (skipped.length + found.length > 0) yield [...skipped.splice(0), ...found];
    }
  } finally {
    yield skipped;
  }
}

function withSchema(
  doc: Document,
  validate: Validate | undefined,
  { limits, ignore }: CheckOptions,
): readonly Diagnostic[] {
  return validate === undefined ? doc.diagnostics : doc.diagnostics.concat(validate(doc, { limits, ignore }));
}

function note({ name }: InputFile, text: string): void {
  stderr.line(`${printable(name)}: note: ${text}`);
}
