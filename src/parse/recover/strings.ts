// The faults inside a string, and the edits that make any stretch of text a well-formed one.
import type { Span, TextEdit } from "../../source/index.js";
import { describeText } from "../scanner/index.js";
import { edit, type Fault } from "./fault.js";
import type { Reader } from "./reader.js";

const SPECIAL = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|0\d|\r\n|[\s\S])?|\r\n|["']|[^ -\u{10ffff}]/gu;
/** The body of a string that has none of these is well-formed. */
const DOUBTFUL = /[^ -\uffff]|\\(?!["\\/bfnrt]|u[\da-fA-F]{4})|(?:^|[^\\]|\\\\)"/;
const JSON_ESCAPE = /^\\(?:["\\/bfnrt]|u....)$/;
const JSON5_ESCAPE = /^\\(?:[^ux1-9]|u....|x..|\r\n)$/u;
/** A drive, a variable or dots before a backslash; or nothing but names between backslashes. */
const WINDOWS_PATH = /(?:\b[A-Za-z]:|%|^\.\.?)\\(?!\\)|^\\\\\w|^[\w.$~-]{2,}\\[\w.$~-]{2}[\w.$~\\-]*$/;

/** The quote that a string keeps or gets, if it starts with `opener`. */
export function quoteFor({ dialect }: Reader, opener: string): string {
  return dialect === "json5" && opener === "'" ? opener : '"';
}

/** The edits that make the text from `start` to `end` fit between two of `quote`. */
export function bodyEdits({ text, dialect }: Reader, start: number, end: number, quote: string): TextEdit[] {
  const body = text.slice(start, end);
  const validEscape = dialect === "json5" ? JSON5_ESCAPE : JSON_ESCAPE;
  const specials = Array.from(body.matchAll(SPECIAL));
  const isBad = (found: string): boolean => found[0] === "\\" && found !== "\\'" && !validEscape.test(found);
  // In a path with one bad escape, those that happen to be valid, as in "C:\Users\new", were not meant either.
  const isPath = specials.some(([found]) => isBad(found)) && WINDOWS_PATH.test(body);
  const edits: TextEdit[] = [];
  for (const { 0: found, index } of specials) {
    const at = start + index;
    if (isBad(found) || (isPath && (/^\\[bfnrt]/.test(found) || (index === 0 && found === "\\\\")))) {
      edits.push(edit(at, at + found.length, JSON.stringify(found).slice(1, -1)));
    } else if (found === "\\'" && dialect !== "json5") edits.push(edit(at, at + 2, "'"));
    else if (found === quote) edits.push(edit(at, at + 1, `\\${quote}`));
    else if (found < " " && (dialect !== "json5" || /[\r\n]/.test(found))) {
      edits.push(edit(at, at + found.length, JSON.stringify(found === "\r\n" ? "\n" : found).slice(1, -1)));
    }
  }
  return edits;
}

/** The edits that turn the text between two spans into a string, with a quote in place of each span. */
export function requote(reader: Reader, opener: Span, closer: Span, quote: string): TextEdit[] {
  const put = ({ start, end }: Span): TextEdit[] =>
    reader.text.slice(start, end) === quote ? [] : [edit(start, end, quote)];
  return [...put(opener), ...bodyEdits(reader, opener.end, closer.start, quote), ...put(closer)];
}

/** The first thing that is wrong with a string between quotes. The fix puts all of it right. */
export function stringFault(reader: Reader, { start, end }: Span): Fault | undefined {
  const { text } = reader;
  const quote = quoteFor(reader, text[start]);
  const isQuoted = text[start] === quote && text[end - 1] === quote;
  if (isQuoted && quote === '"' && !DOUBTFUL.test(text.slice(start + 1, end - 1))) return undefined;
  const edits = requote(reader, { start, end: start + 1 }, { start: end - 1, end }, quote);
  if (edits.length === 0) return undefined;
  if (!isQuoted) {
    const isCurly = text[start] > "\x7f" || text[end - 1] > "\x7f";
    const found = isCurly ? "curly quotes" : text[start] === "`" ? "backticks" : "single quotes";
    const message = `Found a string in ${found}, expected ${isCurly ? "straight " : ""}double quotes`;
    return { code: isCurly ? "curly-quotes" : "single-quotes", message, start, end, edits, fix: "Use double quotes" };
  }
  const first = edits.find((one) => !JSON_ESCAPE.test(text.slice(one.start, one.end))) ?? edits[0];
  return { start: first.start, end: first.end, edits, ...wordSpecial(text.slice(first.start, first.end), first.text) };
}

function wordSpecial(found: string, escaped: string): Pick<Fault, "code" | "message" | "fix"> {
  if (found === "\\'") {
    return { code: "invalid-escape", message: "Found the escape \\', expected a plain '", fix: "Remove the backslash" };
  }
  if (found[0] === "\\") {
    const after = found.length > 1 ? describeText([...found][1].toWellFormed()) : "the closing quote";
    const expected = found[1] === "u" ? "four hex digits after it, or " : "";
    const message = `Found a backslash before ${after}, expected ${expected}\\\\ for a backslash in a string`;
    return { code: "invalid-escape", message, fix: "Escape the backslash" };
  }
  const code = found >= " " ? "unescaped-quote" : /[\r\n]/.test(found) ? "line-break-in-string" : "control-character";
  const message = `Found ${describeText(found[0])} inside a string, expected the escape ${escaped}`;
  return { code, message, fix: `Replace with ${escaped}` };
}
