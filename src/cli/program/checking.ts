import { type Command, Option } from "commander";
import { oneOf, PATHS, readingJson } from "./shared.js";
import { indentation, list, positiveNumber } from "./values.js";

export function defineCheck(program: Command): void {
  const reporters = ["pretty", "short", "json", "github", "sarif"];
  const command = program
    .command("check")
    .description("report errors and warnings")
    .argument(...PATHS)
    .option("--fix", "repair each file whose errors all have a fix; standard input is printed")
    .option("--schema <file>", "validate against a JSON Schema")
    .option("--deny-warnings", "exit 1 for a warning too")
    .option("--ignore <code>", "leave out diagnostics with this code; may be repeated", list)
    .addOption(oneOf("--reporter <name>", "the form of the report", reporters).default("pretty"))
    .action(async (paths, flags) => (await import("../commands/check/index.js")).runCheck(paths, flags));
  readingJson(
    command,
    "jsonspan check .",
    "jsonspan check --fix tsconfig.json",
    "jsonspan check --schema schema.json 'data/**/*.json'",
  );
}

export function defineFormat(program: Command): void {
  const layouts = ["expanded", "fit", "inline", "compact"];
  const command = program
    .command("format")
    .description("change the whitespace, and nothing else")
    .argument(...PATHS)
    .addOption(new Option("--write", "replace the files").conflicts("check"))
    .option("--check", "list the files that would change, and exit 1 if any would")
    .addOption(oneOf("--layout <name>", "expanded by default, or compact for JSON Lines", layouts))
    .option("--indent <n|tab>", "spaces for each level, or a tab (default: 2)", indentation)
    .option("--width <n>", "the line width for --layout fit (default: 80)", positiveNumber)
    .option("--sort-keys", "order each object's entries by key")
    .addOption(oneOf("--to <dialect>", "turn JSONC or JSON5 into strict JSON", ["json"]))
    .addOption(oneOf("--line-ending <kind>", "lf by default, or a file's own for --write and --check", ["lf", "crlf"]))
    .option("--no-final-newline", "do not end with a newline")
    .option("--escape-non-ascii", "write characters outside ASCII as \\u escapes")
    .option("--escape-html", "escape <, >, &, U+2028 and U+2029, for embedding in HTML")
    .action(async (paths, flags) => (await import("../commands/format.js")).runFormat(paths, flags));
  readingJson(
    command,
    "jsonspan format data.json",
    "jsonspan format --write --layout fit .",
    "jsonspan format --to json settings.json5",
  );
}
