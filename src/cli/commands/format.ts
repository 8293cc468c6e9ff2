import { type Command, Option } from "commander";
import { type FormatOptions, format, parse, printable } from "../../index.js";
import { forEachInput, printFromDocuments, summarize } from "../batch.js";
import { Exit, raiseExit } from "../exit.js";
import { changeLines, type InputFile, openText, type ReadFlags, withText } from "../files/index.js";
import { indentation, oneOf, PATHS, positiveNumber, readingJson } from "../flags.js";
import { changedText, rewriteFiles } from "../rewrite.js";
import { stdout } from "../terminal/index.js";

interface FormatFlags extends ReadFlags, Omit<FormatOptions, "limits"> {
  readonly write?: boolean;
  readonly check?: boolean;
}

const CARRIAGE_RETURN = 0x0d;
const LINE_ENDING = /\r\n?|\n/;

export function define(command: Command): void {
  const layouts = ["expanded", "fit", "inline", "compact"];
  command
    .description("change the whitespace, and nothing else")
    .argument(...PATHS)
    .addOption(new Option("-w, --write", "replace the files").conflicts("check"))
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
    .action(runFormat);
  readingJson(
    command,
    "jsonspan format data.json",
    "jsonspan format --write --layout fit .",
    "jsonspan format --to json settings.json5",
  );
}

async function runFormat(paths: readonly string[], flags: FormatFlags): Promise<void> {
  if (flags.write) await rewriteFiles("Formatted", paths, flags, (input) => reformat(input, flags));
  else if (flags.check) await listUnformatted(paths, flags);
  else await forEachInput(paths, flags, (input) => print(input, optionsFor(input, flags)));
}

function optionsFor({ options, lines }: InputFile, flags: FormatFlags): FormatOptions {
  const { layout = lines ? "compact" : "expanded", indent, width, sortKeys, to, lineEnding, finalNewline } = flags;
  const { escapeNonAscii, escapeHtml } = flags;
  return { layout, indent, width, sortKeys, to, lineEnding, finalNewline, escapeNonAscii, escapeHtml, ...options };
}

async function print(input: InputFile, options: FormatOptions): Promise<void> {
  if (input.lines) {
    const lineOptions = { ...options, finalNewline: true };
    return printFromDocuments(input, (doc) => stdout.write(format(doc, lineOptions)));
  }
  const { layout, sortKeys } = options;
  if (layout === "fit" || sortKeys) return stdout.write(format(await input.whole(), options));
  const content = await input.content();
  if (content instanceof Uint8Array) return stdout.write(format(content, options));
  const { formatStream } = await import("../../stream/index.js");
  for await (const chunk of formatStream(content, { ...options, layout })) stdout.write(chunk);
}

async function listUnformatted(paths: readonly string[], flags: FormatFlags): Promise<void> {
  let unformatted = 0;
  const tally = await forEachInput(paths, flags, async (input) => {
    if ((await changedText(input, () => reformat(input, flags))) === undefined) return;
    unformatted++;
    raiseExit(Exit.No);
    stdout.line(printable(input.name));
  });
  summarize("Checked", tally, [`${unformatted} would change`]);
}

/** A file formatted as it is to be saved: in its own encoding, and unless told otherwise with its own line ending. */
async function reformat(input: InputFile, flags: FormatFlags): Promise<Uint8Array> {
  const options = optionsFor(input, flags);
  if (input.lines) return reformatLines(input, options);
  const bytes = await input.whole();
  if (isSavedAsPrinted(bytes, options)) return format(bytes, options);
  const doc = parse(bytes, options);
  const lineEnding = lineEndingFor(doc.toString(), options);
  const text = format(doc, { ...options, lineEnding: lineEnding === "\r\n" ? lineEnding : "\n" });
  return withText(bytes, doc, lineEnding === "\r" ? text.replace(/\r?\n/g, "\r") : text, options);
}

/** Whether a file is plainly UTF-8 with no BOM and no CR, so that it need not be decoded and encoded again. */
function isSavedAsPrinted(bytes: Uint8Array, { encoding }: FormatOptions): boolean {
  const startsInAscii = bytes[0] > 0 && bytes[0] < 0x80 && bytes[1] !== 0;
  return encoding === undefined && startsInAscii && !bytes.includes(CARRIAGE_RETURN);
}

async function reformatLines(input: InputFile, options: FormatOptions): Promise<Uint8Array> {
  if (options.layout !== "compact" && options.layout !== "inline") {
    throw new Error(`--layout ${options.layout} would break up its JSON Lines; use compact or inline`);
  }
  const lineOptions = { ...options, finalNewline: false };
  const bytes = await changeLines(input, (line) => format(line, lineOptions));
  const doc = openText(bytes, options);
  const text = doc.toString().replace(/^\ufeff/, "");
  const lines = text.trimEnd().split(/\r?\n/);
  if (options.finalNewline && lines.at(-1) !== "") lines.push("");
  return withText(bytes, doc, lines.join(lineEndingFor(text, options) === "\r\n" ? "\r\n" : "\n"), options);
}

function lineEndingFor(text: string, { lineEnding }: FormatOptions): string {
  if (lineEnding !== undefined) return lineEnding === "crlf" ? "\r\n" : "\n";
  return LINE_ENDING.exec(text)?.[0] ?? "\n";
}
