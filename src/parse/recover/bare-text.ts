// The guess that several lexemes are one stretch of text that has no quotes at all.
import { isWhitespace } from "../../source/index.js";
import { Expect } from "../scanner/index.js";
import { type Fault, replacing } from "./fault.js";
import { Cost, type Guess, type Move } from "./guess.js";
import { search } from "./lexer.js";
import { type Reader, type State, wantsKey, wantsValue } from "./reader.js";
import { unquotedKey, valueFault } from "./spelling.js";
import { unexpected } from "./wording.js";

const KEY_END = /:[\s"[{]|[,"[\]{}\r\n]|$/g;
/** A comma between digits is taken for a decimal point. */
const VALUE_END = /,(?!\d+\s*[,}\r\n])|[\]}"\r\n]|$/g;
const PREAMBLE_END = /[[{]|$/g;

export function bareTextGuesses(reader: Reader, { state, lexeme }: Move): Guess[] {
  const { text } = reader;
  const { start, sort } = lexeme;
  const isKey = wantsKey(state);
  if ((sort !== "word" && sort !== "junk") || !(isKey || wantsValue(state))) return [];
  // Outside an object, values side by side lack commas, not quotes.
  if (!state.frame?.isObject && /^(?:-?\d|true|false|null)/.test(text.slice(start, start + 5))) return [];
  const isRoot = state.expect === Expect.Root;
  const stop = search(isKey ? KEY_END : isRoot ? PREAMBLE_END : VALUE_END, text, lexeme.end);
  reader.work += stop - start;
  if (isKey && text[stop] !== ":") return [];
  let end = stop;
  while (end > lexeme.end && isWhitespace(text.charCodeAt(end - 1))) end--;
  const span = { start, end };
  if (isRoot && stop < text.length) {
    // Such as the name that a script gives the value.
    const fault = (): Fault => replacing(span, "", "unexpected-character", unexpected(text, state, span));
    return [{ cost: Cost.BareText, state: { ...state, at: end }, fault }];
  }
  if (end === lexeme.end && sort === "word") return [];
  const fault = (): Fault => (isKey ? unquotedKey : valueFault)(text, span);
  return [{ cost: Cost.BareText, state: reader.step(state, { sort: "string", start, end }) as State, fault }];
}
