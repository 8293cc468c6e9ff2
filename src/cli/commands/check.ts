import type { Command } from "commander";
import { type Diagnostic, diagnosticCodes } from "../../index.js";
import { forEachInput, summarize } from "../batch.js";
import { examine } from "../check/examine.js";
import { fix } from "../check/fix.js";
import { addSourceFlags } from "../check/schema-flags.js";
import type { SchemaFlags, SchemaProvider } from "../check/schemas.js";
import { reportError } from "../errors.js";
import { Exit, raiseExit } from "../exit.js";
import { type InputFile, type ReadFlags, STANDARD_INPUT } from "../files/index.js";
import { list, oneOf, PATHS, readingJson } from "../flags.js";
import { createReporter, type ReporterName } from "../reporters/index.js";
import { counted, stderr, stdout } from "../terminal/index.js";

interface CheckFlags extends ReadFlags, SchemaFlags {
  readonly fix?: boolean;
  readonly unsafe?: boolean;
  readonly denyWarnings?: boolean;
  readonly ignore?: readonly string[];
  readonly reporter: ReporterName;
}

const UNUSABLE_SCHEMA = "unusable-schema";

export function define(command: Command): void {
  const reporters = ["pretty", "short", "json", "github", "sarif"];
  command
    .description("report errors and warnings")
    .argument(...PATHS)
    .option("--fix", "repair each file whose errors all have a fix; standard input is printed")
    .option("--unsafe", "with --fix, also take each first suggestion, which may change a value")
    .option("--deny-warnings", "exit 1 for a warning too")
    .option("--no-deny-warnings", "the opposite of --deny-warnings")
    .option("--ignore <code>", "leave out diagnostics with this code; may be repeated", list)
    .addOption(oneOf("--reporter <name>", "the form of the report", reporters).default("pretty"))
    .optionsGroup("Schemas:")
    .option("--schema <file>", "validate every file against this JSON Schema")
    .option("--auto-schema", "find each file's schema (default: with a settings file or a flag below)")
    .option("--no-auto-schema", "the opposite of --auto-schema")
    .action(runCheck);
  addSourceFlags(command);
  readingJson(
    command,
    "jsonspan check .",
    "jsonspan check --fix tsconfig.json",
    "jsonspan check --schema schema.json 'data/**/*.json'",
  );
}

async function runCheck(paths: readonly string[], flags: CheckFlags): Promise<void> {
  if (flags.unsafe && !flags.fix) throw new Error("--unsafe says what --fix may change, so it needs --fix");
  checkCodes(flags.ignore ?? []);
  let schemas: SchemaProvider | undefined;
  try {
    if (asksForSchemas(flags)) schemas = await openSchemas(flags);
  } catch (error) {
    reportError(error);
    // SARIF can say that nothing was checked. An empty report in any other format would read as clean.
    if (flags.reporter === "sarif") createReporter("sarif", stdout).finish?.();
    return;
  }
  const missingSchemas = new Set<string>();
  const printsInput = flags.fix && (paths.length === 0 || paths.includes(STANDARD_INPUT));
  const reporter = createReporter(flags.reporter, printsInput ? stderr : stdout);
  const counts = { error: 0, warning: 0, fixed: 0 };
  const report = (input: InputFile, diagnostic: Diagnostic): void => {
    const isMissingSchema = diagnostic.code === UNUSABLE_SCHEMA;
    if (isMissingSchema && deniesWarnings(input, flags)) raiseExit(Exit.No);
    // Thousands of files may name one schema.
    if (isMissingSchema && missingSchemas.has(diagnostic.message)) return;
    if (isMissingSchema) missingSchemas.add(diagnostic.message);
    counts[diagnostic.severity]++;
    // A document that passes a limit has not been checked, so there is no answer for it.
    if (diagnostic.code.startsWith("max-")) raiseExit(Exit.Failed);
    else if (diagnostic.severity === "error" || deniesWarnings(input, flags)) raiseExit(Exit.No);
    reporter.report(input, diagnostic);
  };
  const fileCounts = await forEachInput(paths, { ...flags, excludesNamed: true }, async (input) => {
    if (input.isExcluded) return flags.fix && stdout.write(await input.whole());
    const { duplicateKeys, loneSurrogates } = { ...input.settings.check, ...flags };
    input.options = { ...input.options, duplicateKeys, loneSurrogates };
    const ignore = [...(flags.ignore ?? []), ...input.settings.check.ignore];
    if (flags.fix && (await fix(input, { unsafe: flags.unsafe, keep: ignore }))) counts.fixed++;
    const usesSchemas =
      flags.schema !== undefined || (flags.autoSchema ?? input.settings.check.autoSchema ?? asksForSchemas(flags));
    if (usesSchemas) schemas ??= await openSchemas(flags);
    const rules = { ignore, needsWarnings: deniesWarnings(input, flags), schemas: usesSchemas ? schemas : undefined };
    await examine(input, rules, (diagnostic) => report(input, diagnostic));
  });
  reporter.finish?.();
  const results = [
    counts.error > 0 && stderr.paint("red", counted(counts.error, "error")),
    counts.warning > 0 && stderr.paint("yellow", counted(counts.warning, "warning")),
    counts.fixed > 0 && `${counted(counts.fixed, "file")} fixed`,
  ].filter((result) => result !== false);
  summarize("Checked", fileCounts, results.length > 0 ? results : [stderr.paint("green", "no problems")]);
}

function deniesWarnings({ settings }: InputFile, flags: CheckFlags): boolean {
  return flags.denyWarnings ?? settings.check.denyWarnings ?? false;
}

function checkCodes(ignore: readonly string[]): void {
  const isCode = (code: string): boolean =>
    diagnosticCodes.includes(code) || code.startsWith("schema-") || code === UNUSABLE_SCHEMA;
  const unknown = ignore.find((code) => !isCode(code));
  if (unknown !== undefined) throw new Error(`There is no diagnostic code "${unknown}" to ignore`);
}

/** Whether the flags alone call for schemas. One that only says where they come from yields to a file's settings. */
function asksForSchemas({ schema, autoSchema, catalog, schemaMap, download }: CheckFlags): boolean {
  return schema !== undefined || (autoSchema ?? Boolean(catalog || schemaMap || download));
}

async function openSchemas(flags: CheckFlags): Promise<SchemaProvider> {
  return (await import("../check/schemas.js")).schemaSource(flags);
}
