// The slips inside a string, and the edits that make any stretch of text a well-formed one.
import type { Fix } from "../../diagnostic/index.js";
import type { Span, TextEdit } from "../../source/index.js";
import { describeText } from "../scanner/index.js";
import type { TokenReader } from "./reader.js";
import { asGuess, byOffset, edit, type Slip } from "./slip.js";

const SPECIAL = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|0\d|\r\n|[\s\S])?|\r\n|["']|[^ -\u{10ffff}]/gu;
/** Text with none of these fits between double quotes as it is. */
const NEEDS_A_LOOK = /[^ -\uffff]|\\(?!["\\/bfnrt]|u[\da-fA-F]{4})|(?:^|[^\\]|\\\\)"/;
const JSON_ESCAPE = /^\\(?:["\\/bfnrt]|u....)$/;
const JSON5_ESCAPE = /^\\(?:[^ux1-9]|u....|x..|\r\n)$/u;
/** A drive, a variable or dots before a backslash; or nothing but names between backslashes. */
const WINDOWS_PATH = /(?:\b[A-Za-z]:|%|^\.\.?)\\(?!\\)|^\\\\\w|^[\w.$~-]{2,}\\[\w.$~-]{2}[\w.$~\\-]*$/;
/** Raw tabs and line breaks at either end of a string, with the blanks beside them. */
const RAW_EDGES = /^ *[\t\r\n][ \t\r\n]*|(?<![ \t\r\n\\]) *[\t\r\n][ \t\r\n]*$/g;
/** A line break that looks like wrapping: the next line is indented, or a backslash ends this one. */
const WRAPPING = /(?<![ \t\r\n]) *(?:\r\n?|\n)[ \t]+|\\(?:\r\n?|\n)[ \t]*/g;

/** What may be a try at escaping a quote: a slash for the backslash, two backslashes, or one after the quote. */
const FAILED_ESCAPE = /(?<!\\)(?:\/"(?!>)|\\\\"|"\\(?!["\\/bfnrtu]))/g;
/** A backslash before a character that neither a regular expression nor a path would have one before, or a cut \u. */
const NEEDLESS_BACKSLASH = /(?<!\\)\\(?=[ !#%&,:;<=>@`~\x80-\uffff]|u\d(?![\da-fA-F]{3}))/g;

/** The quote that a string keeps or gets, if it starts with `opener`. */
export function quoteFor({ dialect }: TokenReader, opener: string): string {
  return dialect === "json5" && opener === "'" ? opener : '"';
}

function isBadEscape({ dialect }: Pick<TokenReader, "dialect">, found: string): boolean {
  return found[0] === "\\" && found !== "\\'" && !(dialect === "json5" ? JSON5_ESCAPE : JSON_ESCAPE).test(found);
}

/**
 * Whether a string with a bad escape was written with no thought of escapes at all, so that those which happen to be
 * valid were not meant either. A path shows it, as in "C:\Users\new", and so does `\b`: nobody means a backspace.
 */
function isVerbatim(body: string): boolean {
  return WINDOWS_PATH.test(body) || /\\[bf]/.test(body.replaceAll("\\\\", ""));
}

/** The edits that make the text of a span fit between two of `quote`. */
export function bodyEdits(
  reader: Pick<TokenReader, "text" | "dialect">,
  { start, end }: Span,
  quote: string,
  verbatim?: boolean,
): TextEdit[] {
  const { text, dialect } = reader;
  const body = text.slice(start, end);
  if (quote === '"' && !NEEDS_A_LOOK.test(body)) return [];
  const specials = Array.from(body.matchAll(SPECIAL));
  const doublesAll = specials.some(([found]) => isBadEscape(reader, found)) && (verbatim ?? isVerbatim(body));
  const edits: TextEdit[] = [];
  for (const { 0: found, index } of specials) {
    const at = start + index;
    if (isBadEscape(reader, found) || (doublesAll && (/^\\[bfnrt]/.test(found) || (index === 0 && found === "\\\\")))) {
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
export function requote(reader: TokenReader, opener: Span, closer: Span, quote: string): TextEdit[] {
  const put = ({ start, end }: Span): TextEdit[] =>
    reader.text.slice(start, end) === quote ? [] : [edit(start, end, quote)];
  return put(opener).concat(bodyEdits(reader, { start: opener.end, end: closer.start }, quote), put(closer));
}

/** The first thing that is wrong with a string between quotes. Its edits put all of the string right. */
export function stringSlip(reader: TokenReader, { start, end }: Span): Slip | undefined {
  const { text } = reader;
  const quote = quoteFor(reader, text[start]);
  const edits = requote(reader, { start, end: start + 1 }, { start: end - 1, end }, quote);
  if (edits.length === 0) return undefined;
  const body = { start: start + 1, end: end - 1 };
  if (text[start] === quote && text[end - 1] === quote) {
    const first = edits.find((one) => !JSON_ESCAPE.test(text.slice(one.start, one.end))) ?? edits[0];
    const words = describeSpecial(text.slice(first.start, first.end), first.text);
    return withOtherReadings(reader, { start: first.start, end: first.end, edits, ...words }, body, quote);
  }
  const isCurly = text[start] > "\x7f" || text[end - 1] > "\x7f";
  const message = isCurly
    ? "Found a string in curly quotes, expected straight double quotes"
    : text[start] === "`"
      ? "Found a string in backticks, expected double quotes"
      : "Found a string in single quotes, expected double quotes";
  const code = isCurly ? "curly-quotes" : "single-quotes";
  return withOtherReadings(reader, { code, message, start, end, edits, fix: "Use double quotes" }, body, quote);
}

/** A slip whose edits make a string of `body`, demoted to a guess if the text in it can be read in another way. */
export function withOtherReadings(reader: TokenReader, slip: Slip, body: Span, quote: string): Slip {
  const content = reader.text.slice(body.start, body.end);
  // Quotes next to a plus sign may be those of strings that a program was to join.
  if (slip.code === "unescaped-quote" && /" ?\+ |\+ "/.test(content)) return asGuess(slip);
  if (!/[\\\t\r\n]|\/"/.test(content)) return slip;
  const inside = bodyEdits(reader, body, quote);
  if (inside.length === 0) return slip;
  const instead = (title: string, edits: readonly TextEdit[]): Fix => ({ title, edits: overriding(slip.edits, edits) });
  const matches = (pattern: RegExp, put: (found: string) => string): TextEdit[] =>
    Array.from(content.matchAll(pattern), ({ 0: found, index }) =>
      edit(body.start + index, body.start + index + found.length, put(found)),
    );

  const edges = matches(RAW_EDGES, () => "");
  if (edges.length > 0) {
    const trimmed = instead(`Remove the ${/[\r\n]/.test(content) ? "line break" : "tab"}`, edges);
    return asGuess({ ...slip, edits: trimmed.edits, fix: trimmed.title }, asGuess(slip).suggestions);
  }
  const others: Fix[] = [];
  const wraps = matches(WRAPPING, (found) => (found[0] === "\\" ? "" : " "));
  if (wraps.length > 0) others.push(instead("Join the lines", wraps));
  const failed = matches(FAILED_ESCAPE, () => '\\"');
  if (quote === '"' && failed.length > 0 && failed.length >= (content.match(/(?<!\\)"/g)?.length ?? 0) / 2) {
    others.push(instead('Write each quote as \\"', failed));
  }
  if (reader.dialect !== "json5" && !isVerbatim(content)) {
    const needless = matches(NEEDLESS_BACKSLASH, (found) => found.slice(0, -1));
    if (needless.length > 0) others.push(instead("Remove the backslash", needless));
    const bytes = matches(/(?<!\\)\\x[\da-fA-F]{2}/g, (found) => `\\u00${found.slice(2)}`);
    if (bytes.length > 0) others.push(instead("Write \\x as \\u00", bytes));
    // In "\theta \alpha", the tab is as likely to be an accident as the bad escape.
    const doubled = /(?<!\\)\\[nrt][a-z]/.test(content) ? bodyEdits(reader, body, quote, true) : inside;
    if (doubled.length > inside.length) others.push(instead("Escape every backslash", doubled));
  }
  return others.length > 0 ? asGuess(slip, others) : slip;
}

/** Some ordered edits, with others in place of those that they overlap. */
function overriding(edits: readonly TextEdit[], others: readonly TextEdit[]): TextEdit[] {
  let next = 0;
  const kept = edits.filter(({ start, end }) => {
    while (next < others.length && others[next].end <= start) next++;
    return next === others.length || end <= others[next].start;
  });
  return [...kept, ...others].sort(byOffset);
}

function describeSpecial(found: string, escaped: string): Pick<Slip, "code" | "message" | "fix"> {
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
