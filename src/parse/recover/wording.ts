// The faults of punctuation, in words.
import { excerpt } from "../../diagnostic/index.js";
import type { Source, Span } from "../../source/index.js";
import { describeText, Expect } from "../scanner/index.js";
import { type Fault, point, replacing } from "./fault.js";
import { placeCloser } from "./layout.js";
import type { Lexeme } from "./lexer.js";
import { closerOf, type Frame, type State } from "./reader.js";

/** How a message names a stretch of the text. */
export function describe(text: string, { start, end }: Span): string {
  if (start >= text.length) return "the end of the input";
  const found = text.slice(start, Math.min(end, start + 64));
  if (found.length === 1) return describeText(found);
  return found[0] === '"' ? excerpt(found) : `"${excerpt(found)}"`;
}

/** What the grammar allows in a state. */
export function expectation({ expect, frame }: State): string {
  if (expect === Expect.End) return "the end of the input";
  if (expect === Expect.Next) return `a comma or "${closerOf(frame as Frame)}"`;
  if (expect === Expect.Colon) return '":" after the key';
  return expect >= Expect.FirstKey ? "a key" : "a value";
}

export function unexpected(text: string, state: State, found: Span): string {
  return `Found ${describe(text, found)}, expected ${expectation(state)}`;
}

export function missingSeparator(text: string, state: State, next: Lexeme): Fault {
  const place = point(state.last.end);
  if (state.expect === Expect.Colon) {
    return replacing(place, ":", "missing-colon", unexpected(text, state, next), "Insert a colon");
  }
  return replacing(
    place,
    ",",
    "missing-comma",
    `Found ${describe(text, next)}, expected a comma before it`,
    "Insert a comma",
  );
}

export function missingCloser(
  source: Source,
  frame: Pick<Frame, "start" | "isObject">,
  after: number,
  comma = "",
): Fault {
  const closer = closerOf(frame);
  const place = placeCloser(source.text as string, frame.start, after, closer + comma);
  const container = `${frame.isObject ? "object" : "array"} from line ${source.lines.lineOf(frame.start) + 1}`;
  const message = `Found the ${container} still open, expected "${closer}" to close it`;
  const fault = replacing(place, place.text, "missing-bracket", message, `Insert "${closer}${comma}"`);
  return { ...fault, opener: frame.start, imbalance: "opener" };
}

export function missingOpener(at: number, opener: string): Fault {
  const message = `Found ${opener === "{" ? "entries" : "items"} with no opening bracket, expected "${opener}" before them`;
  return replacing(point(at), opener, "missing-bracket", message, `Insert "${opener}"`);
}

export function extraBracket(text: string, at: number): Fault {
  const isOpener = "{[".includes(text[at]);
  const message = `Found an extra "${text[at]}", expected each bracket to have ${isOpener ? "a closing" : "an opening"} one`;
  const fault = replacing({ start: at, end: at + 1 }, "", "extra-bracket", message, `Remove "${text[at]}"`);
  return isOpener ? fault : { ...fault, imbalance: "closer" };
}

export function trailingComma(comma: Span, closer: string): Fault {
  const message = `Found a comma before "${closer}", expected none after the last ${closer === "}" ? "entry" : "item"}`;
  return replacing(comma, "", "trailing-comma", message, "Remove the comma");
}

/** Punctuation or junk that should not be there at all. */
export function surplus(text: string, state: State, lexeme: Lexeme): Fault {
  const { sort } = lexeme;
  if ("{}[]".includes(sort)) return extraBracket(text, lexeme.start);
  if (text[lexeme.start] === '"') {
    return replacing(lexeme, "", "extra-quote", unexpected(text, state, lexeme), "Remove the quote");
  }
  if (sort === ",") {
    return replacing(
      lexeme,
      "",
      "extra-comma",
      `Found an extra comma, expected ${expectation(state)}`,
      "Remove the comma",
    );
  }
  return replacing(
    lexeme,
    "",
    "unexpected-character",
    unexpected(text, state, lexeme),
    `Remove ${describe(text, lexeme)}`,
  );
}

/** Punctuation or junk that stands in place of `meant`. */
export function mistaken(text: string, state: State, lexeme: Lexeme, meant: string): Fault {
  const found = describe(text, lexeme);
  const code = meant === "," ? "missing-comma" : meant === ":" ? "missing-colon" : "wrong-bracket";
  const fault = replacing(
    lexeme,
    meant,
    code,
    `Found ${found}, expected "${meant}"`,
    `Replace ${found} with "${meant}"`,
  );
  return "}]".includes(meant) ? { ...fault, opener: state.frame?.start } : fault;
}
