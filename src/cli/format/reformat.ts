// Formats an input for standard output, or as it is to be saved.
import { applyEdits, type FormatOptions, format, openText, parse, type SourceText } from "../../index.js";
import { printFromDocuments } from "../batch.js";
import { changeDocuments, type InputFile } from "../files/index.js";
import { stdout } from "../terminal/index.js";

const CARRIAGE_RETURN = 0x0d;
const RECORD_SEPARATOR = "\x1e";

/** Prints an input formatted, in UTF-8. A large one is streamed if its layout needs no look ahead. */
export async function printFormatted(input: InputFile, options: FormatOptions): Promise<void> {
  if (input.framing !== undefined) return printEach(input, options);
  const { layout, sortKeys } = options;
  if (layout === "fit" || layout === "auto" || sortKeys) return stdout.write(format(await input.whole(), options));
  const content = await input.content();
  if (content instanceof Uint8Array) return stdout.write(format(content, options));
  const { formatStream } = await import("../../stream/index.js");
  for await (const chunk of formatStream(content, { ...options, layout })) stdout.write(chunk);
}

async function printEach(input: InputFile, options: FormatOptions): Promise<void> {
  if (mayKeepComments(options)) return stdout.write(await formatEach(input, options));
  const eachOptions = { ...options, finalNewline: true };
  const prefix = input.framing === "sequence" ? RECORD_SEPARATOR : "";
  return printFromDocuments(input, (doc) => stdout.write(prefix + format(doc, eachOptions)));
}

function mayKeepComments({ dialect, to }: FormatOptions): boolean {
  return dialect !== "json" && to === undefined;
}

/** An input's documents, each ending a line, and the comments that stand between them. */
async function formatEach(input: InputFile, options: FormatOptions): Promise<string> {
  const whole = openText(await input.whole(), options);
  const newline = newlineOf(options);
  const commentsIn = (start: number, end = whole.end): string => {
    const comments = whole.slice(start, end).replaceAll(RECORD_SEPARATOR, "").trim();
    return comments && mayKeepComments(options) ? comments.replace(/\r\n?|\n/g, newline) + newline : "";
  };
  const eachOptions = { ...options, finalNewline: true };
  const prefix = input.framing === "sequence" ? RECORD_SEPARATOR : "";
  let text = "";
  let at = 0;
  const add = (part: string): void => {
    if (part !== "") text += prefix + part;
  };
  for await (const doc of await input.documents()) {
    add(commentsIn(at, doc.position(0).offset));
    add(format(doc, eachOptions));
    at = doc.position(Infinity).offset;
  }
  add(commentsIn(at));
  return text;
}

/** A file formatted as it is to be saved: in its own encoding, and unless told otherwise with its own line ending. */
export async function reformat(input: InputFile, options: FormatOptions): Promise<Uint8Array> {
  if (input.framing === "lines") return reformatLines(input, options);
  const bytes = await input.whole();
  if (input.framing === undefined && isSavedAsPrinted(bytes, options)) return format(bytes, options);
  const before = openText(bytes, options);
  const saving = withOwnLineEnding(before, options);
  const after = input.framing === undefined ? format(parse(bytes, options), saving) : await formatEach(input, saving);
  return withText(bytes, before, after, options);
}

/** `bytes`, which hold the text `before`, with another text in their own encoding and after their own BOM. */
function withText(bytes: Uint8Array, before: SourceText, text: string, { encoding }: FormatOptions): Uint8Array {
  return applyEdits(bytes, [{ start: before.start, end: before.end, text }], { encoding });
}

/** Whether a file is plainly UTF-8 with no BOM and no CR, so that it need not be decoded and encoded again. */
function isSavedAsPrinted(bytes: Uint8Array, { encoding }: FormatOptions): boolean {
  const startsInAscii = bytes[0] > 0 && bytes[0] < 0x80 && bytes[1] !== 0;
  return encoding === undefined && startsInAscii && !bytes.includes(CARRIAGE_RETURN);
}

/** Blank lines between records stay, so that each record keeps its line number. */
async function reformatLines(input: InputFile, options: FormatOptions): Promise<Uint8Array> {
  if (options.layout === "expanded" || options.layout === "fit") {
    throw new Error(`--layout ${options.layout} would break up its JSON Lines; use compact or inline`);
  }
  const lineOptions = { ...options, finalNewline: false };
  const bytes = await changeDocuments(input, (line) => format(line, lineOptions));
  const before = openText(bytes, options);
  const text = before.slice(before.start, before.end);
  const newline = newlineOf(withOwnLineEnding(before, options)) === "\r\n" ? "\r\n" : "\n";
  const lines = text.trimEnd().replace(/\r?\n/g, newline);
  const hasFinalNewline = lines !== "" && (options.finalNewline ?? text.endsWith("\n"));
  return withText(bytes, before, hasFinalNewline ? lines + newline : lines, options);
}

function withOwnLineEnding(text: SourceText, options: FormatOptions): FormatOptions {
  if (options.lineEnding !== undefined) return options;
  const first = /\r\n?|\n/.exec(text.toString())?.[0];
  return { ...options, lineEnding: first === "\r" ? "cr" : first === "\r\n" ? "crlf" : "lf" };
}

function newlineOf({ lineEnding = "lf" }: FormatOptions): string {
  return lineEnding === "lf" ? "\n" : lineEnding === "crlf" ? "\r\n" : lineEnding === "cr" ? "\r" : lineEnding;
}
