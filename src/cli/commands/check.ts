import { relative } from "node:path";
import type { Command } from "commander";
import { type Diagnostic, diagnosticCodes } from "../../index.js";
import { forEachInput, summarize } from "../batch.js";
import { examine, type Rules } from "../check/examine.js";
import { fix } from "../check/fix.js";
import { Exit, raiseExit } from "../exit.js";
import { ErrorIn } from "../failure.js";
import { type InputFile, type ReadFlags, STANDARD_INPUT, unreadable } from "../files/index.js";
import { list, oneOf, PATHS, readingJson } from "../flags.js";
import { createReporter, type ReporterName } from "../reporters/index.js";
import { counted, stderr, stdout } from "../terminal/index.js";

interface CheckFlags extends ReadFlags {
  readonly fix?: boolean;
  readonly schema?: string;
  readonly denyWarnings?: boolean;
  readonly ignore?: readonly string[];
  readonly reporter: ReporterName;
}

/** A document that passes a limit has not been checked, so there is no answer for it. */
const LIMIT_CODES = ["max-depth", "max-bytes", "max-token-bytes", "max-diagnostics"];

export function define(command: Command): void {
  const reporters = ["pretty", "short", "json", "github", "sarif"];
  command
    .description("report errors and warnings")
    .argument(...PATHS)
    .option("--fix", "repair each file whose errors all have a fix; standard input is printed")
    .option("--schema <file>", "validate against a JSON Schema")
    .option("--deny-warnings", "exit 1 for a warning too")
    .option("--no-deny-warnings", "the opposite of --deny-warnings")
    .option("--ignore <code>", "leave out diagnostics with this code; may be repeated", list)
    .addOption(oneOf("--reporter <name>", "the form of the report", reporters).default("pretty"))
    .action(runCheck);
  readingJson(
    command,
    "jsonspan check .",
    "jsonspan check --fix tsconfig.json",
    "jsonspan check --schema schema.json 'data/**/*.json'",
  );
}

async function runCheck(paths: readonly string[], flags: CheckFlags): Promise<void> {
  const rules = await rulesFor(flags);
  const printsInput = flags.fix && (paths.length === 0 || paths.includes(STANDARD_INPUT));
  const reporter = createReporter(flags.reporter, printsInput ? stderr : stdout);
  const counts = { error: 0, warning: 0, fixed: 0 };
  const report = (input: InputFile, diagnostic: Diagnostic): void => {
    counts[diagnostic.severity]++;
    if (LIMIT_CODES.includes(diagnostic.code)) raiseExit(Exit.Failed);
    else if (diagnostic.severity === "error" || deniesWarnings(input, flags)) raiseExit(Exit.No);
    reporter.report(input, diagnostic);
  };
  const tally = await forEachInput(paths, { ...flags, excludesNamed: true }, async (input) => {
    if (input.isExcluded) return flags.fix && stdout.write(await input.whole());
    const { duplicateKeys, loneSurrogates } = { ...input.settings.check, ...flags };
    input.options = { ...input.options, duplicateKeys, loneSurrogates };
    const ignore = [...rules.ignore, ...input.settings.check.ignore];
    if (flags.fix && (await fix(input))) counts.fixed++;
    await examine(input, { ...rules, ignore, needsWarnings: deniesWarnings(input, flags) }, (diagnostic) =>
      report(input, diagnostic),
    );
  });
  reporter.finish?.();
  const findings = [
    counts.error > 0 && stderr.paint("red", counted(counts.error, "error")),
    counts.warning > 0 && stderr.paint("yellow", counted(counts.warning, "warning")),
    counts.fixed > 0 && `${counted(counts.fixed, "file")} fixed`,
  ].filter((finding) => finding !== false);
  summarize("Checked", tally, findings.length > 0 ? findings : [stderr.paint("green", "no problems")]);
}

function deniesWarnings({ settings }: InputFile, flags: CheckFlags): boolean {
  return flags.denyWarnings ?? settings.check.denyWarnings ?? false;
}

async function rulesFor({ ignore = [], schema, denyWarnings = false }: CheckFlags): Promise<Rules> {
  const unknown = ignore.find((code) => !diagnosticCodes.includes(code) && !code.startsWith("schema-"));
  if (unknown !== undefined) throw new Error(`There is no diagnostic code "${unknown}" to ignore`);
  return { ignore, needsWarnings: denyWarnings, validate: schema === undefined ? undefined : await readSchema(schema) };
}

async function readSchema(path: string): Promise<Rules["validate"]> {
  const { loadSchema, SchemaError } = await import("../../project/ajv/index.js");
  try {
    const validate = loadSchema(path);
    return (doc) => validate(doc).sort((a, b) => a.range.start.offset - b.range.start.offset);
  } catch (error) {
    if (error instanceof SchemaError) throw new ErrorIn({ name: relative("", error.file), text: error.text }, error);
    throw new ErrorIn({ name: path }, unreadable(error));
  }
}
