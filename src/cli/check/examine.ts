// Finds the diagnostics of one input, whether it is held, streamed or read by lines.
import {
  type CheckOptions,
  check,
  type Diagnostic,
  type Document,
  JsonLimitError,
  JsonSyntaxError,
  parse,
  printable,
} from "../../index.js";
import { type InputFile, lineFinder, lineOf } from "../files/index.js";
import { stderr } from "../terminal/index.js";

/** What is asked of every input. */
export interface Rules {
  readonly ignore: readonly string[];
  /** Whether the answer depends on warnings, which a stream does not give. */
  readonly needsWarnings: boolean;
  readonly validate: ((doc: Document) => Diagnostic[]) | undefined;
}

type Report = (diagnostic: Diagnostic) => void;

const DEFAULT_MAX_DIAGNOSTICS = 1000;

export async function examine(input: InputFile, rules: Rules, report: Report): Promise<void> {
  const options = { ...input.options, ignore: rules.ignore };
  const add = limited(report, options);
  try {
    if (input.lines) await examineLines(input, rules, options, add);
    else await examineDocument(input, rules, options, add);
  } catch (error) {
    const diagnostic = (error instanceof JsonSyntaxError || error instanceof JsonLimitError) && error.diagnostic;
    if (!diagnostic) throw error;
    report(diagnostic);
  }
}

/** Errors and warnings are counted apart, so that warnings never crowd an error out. */
function limited(report: Report, { limits, ignore }: CheckOptions): Report {
  const most = limits?.maxDiagnostics ?? DEFAULT_MAX_DIAGNOSTICS;
  const counts = { error: 0, warning: 0 };
  return (diagnostic) => {
    if (!ignore?.includes(diagnostic.code) && counts[diagnostic.severity]++ < most) report(diagnostic);
  };
}

async function examineDocument(input: InputFile, rules: Rules, options: CheckOptions, add: Report): Promise<void> {
  const { validate, needsWarnings } = rules;
  const isStrict = options.duplicateKeys === "error" || options.loneSurrogates === "error";
  const content = await (validate || needsWarnings || isStrict ? input.whole() : input.content());
  if (!(content instanceof Uint8Array)) {
    const advice = "so it gives one error at most and no warnings; --max-bytes 1G holds it instead";
    stderr.line(`${printable(input.name)}: note: This large input is streamed, ${advice}`);
    await (await import("../../stream/index.js")).validateStream(content, options);
  } else if (validate === undefined) {
    check(content, options).forEach(add);
  } else {
    const doc = parse(content, { ...input.options, recover: true });
    doc.diagnostics.forEach(add);
    // A recovered tree is a guess, and the schema's complaints about it would only be noise.
    if (!doc.diagnostics.some(isError)) validate(doc).forEach(add);
  }
}

async function examineLines(input: InputFile, { validate }: Rules, options: CheckOptions, add: Report): Promise<void> {
  const findLine = lineFinder(input);
  const documents = await input.documents((error) => {
    if (error.diagnostic === undefined) throw error;
    const line = findLine(error.diagnostic.range.start.line);
    const found = line === undefined ? [] : check(line.text, input.options).map((each) => line.place(each));
    (found.some(isError) ? found : [error.diagnostic]).forEach(add);
  });
  for await (const doc of documents) {
    for (const diagnostic of check(doc.toString(), options)) add(lineOf(doc).place(diagnostic));
    validate?.(doc).forEach(add);
  }
}

function isError({ severity }: Diagnostic): boolean {
  return severity === "error";
}
