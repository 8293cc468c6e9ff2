// The slips of punctuation, in words. What the grammar expects is worded by the scanner's `expectation`.
import { excerpt } from "../../diagnostic/index.js";
import type { Source, Span } from "../../source/index.js";
import { describeText, Expect, expectation } from "../scanner/index.js";
import { placeCloser } from "./layout.js";
import { closerOf, type State } from "./reader.js";
import { point, replacing, type Slip } from "./slip.js";

/** How a message names a stretch of the text. */
export function describe(text: string, { start, end }: Span): string {
  if (start >= text.length) return "the end of the input";
  const found = text.slice(start, Math.min(end, start + 64));
  if (found.length === 1) return describeText(found);
  return found[0] === '"' ? excerpt(found) : `"${excerpt(found)}"`;
}

export function expectedIn({ expect, container }: State): string {
  return expectation(expect, container?.isObject ? '"}"' : '"]"');
}

export function unexpected(text: string, state: State, found: Span): string {
  return `Found ${describe(text, found)}, expected ${expectedIn(state)}`;
}

export function missingSeparator(text: string, state: State, next: Span): Slip {
  const place = point(state.last.end);
  if (state.expect === Expect.Colon) {
    return replacing(place, ":", "missing-colon", unexpected(text, state, next), "Insert a colon");
  }
  const message = `Found ${describe(text, next)}, expected a comma before it`;
  return replacing(place, ",", "missing-comma", message, "Insert a comma");
}

/** The container that opens at `opener` should close after the member that ends at `after`. */
export function missingCloser(source: Source, opener: number, isObject: boolean, after: number, comma = ""): Slip {
  const closer = closerOf({ isObject });
  const place = placeCloser(source.text as string, opener, after, closer + comma);
  const container = `${isObject ? "object" : "array"} from line ${source.origin.line + source.lines.lineOf(opener)}`;
  const message = `Found the ${container} still open, expected "${closer}" to close it`;
  const slip = replacing(place, place.text, "missing-bracket", message, `Insert "${closer}${comma}"`);
  return { ...slip, opener, closer: comma === "" ? "inserted" : undefined };
}

export function missingOpener(at: number, opener: string): Slip {
  const message = `Found ${opener === "{" ? "entries" : "items"} with no opening bracket, expected "${opener}" before them`;
  return replacing(point(at), opener, "missing-bracket", message, `Insert "${opener}"`);
}

export function extraBracket(text: string, at: number): Slip {
  const isOpener = "{[".includes(text[at]);
  const message = `Found an extra "${text[at]}", expected each bracket to have ${isOpener ? "a closing" : "an opening"} one`;
  const slip = replacing({ start: at, end: at + 1 }, "", "extra-bracket", message, `Remove "${text[at]}"`);
  return isOpener ? slip : { ...slip, closer: "removed" };
}

export function trailingComma(comma: Span, isObject: boolean): Slip {
  const message = isObject
    ? 'Found a comma before "}", expected none after the last entry'
    : 'Found a comma before "]", expected none after the last item';
  return replacing(comma, "", "trailing-comma", message, "Remove the comma");
}

/** Characters that should not be there at all. */
export function stray(text: string, state: State, found: Span): Slip {
  const mark = found.end - found.start === 1 ? text[found.start] : undefined;
  if (mark !== undefined && "{}[]".includes(mark)) return extraBracket(text, found.start);
  if (mark === '"') return replacing(found, "", "extra-quote", unexpected(text, state, found), "Remove the quote");
  if (mark === ",") {
    return replacing(
      found,
      "",
      "extra-comma",
      `Found an extra comma, expected ${expectedIn(state)}`,
      "Remove the comma",
    );
  }
  return replacing(
    found,
    "",
    "unexpected-character",
    unexpected(text, state, found),
    `Remove ${describe(text, found)}`,
  );
}

/** Characters that stand in place of the mark or quote `meant`. */
export function mistyped(text: string, state: State, found: Span, meant: string): Slip {
  const [typed, right] = [describe(text, found), describeText(meant)];
  const slip = replacing(
    found,
    meant,
    codeFor(meant),
    `Found ${typed}, expected ${right}`,
    `Replace ${typed} with ${right}`,
  );
  return "}]".includes(meant) ? { ...slip, opener: state.container?.opener.start } : slip;
}

/** The first character of a span belongs at its end. */
export function swapped(text: string, span: Span): Slip {
  const [first, second] = [text[span.start], text[span.start + 1]];
  const mark = [...',:{}[]"'].find((each) => each === first || each === second) as string;
  const message = `Found ${describeText(first)} before ${describeText(second)}, expected them the other way round`;
  const title = `Swap ${describeText(first)} and ${describeText(second)}`;
  return replacing(span, text.slice(span.start + 1, span.end) + first, codeFor(mark), message, title);
}

function codeFor(meant: string): Slip["code"] {
  if (meant === '"') return "missing-quote";
  return meant === "," ? "missing-comma" : meant === ":" ? "missing-colon" : "wrong-bracket";
}
