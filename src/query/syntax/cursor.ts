import { type Diagnostic, JsonLimitError, JsonQueryError, quoted } from "../../diagnostic/index.js";
import { Source } from "../../source/index.js";

/** How deep parentheses, filters and calls may nest. The parsers and everything after them recurse on this alone. */
export const MAX_NESTING = 128;

const BLANKS = /[ \t\n\r]*/y;
const WORD = /[\p{L}\p{N}_]+|./suy;

/** A place in a query's text, with the moves and errors that all the syntaxes share. */
export class Cursor {
  at = 0;
  private depth = 0;

  constructor(readonly text: string) {}

  get isAtEnd(): boolean {
    return this.at >= this.text.length;
  }

  sees(token: string): boolean {
    return this.text.startsWith(token, this.at);
  }

  take(token: string): boolean {
    const isThere = this.sees(token);
    if (isThere) this.at += token.length;
    return isThere;
  }

  /** Takes a token and the blanks around it, or nothing. */
  takeSpaced(token: string): boolean {
    const { at } = this;
    this.skipBlanks();
    const isThere = this.take(token);
    if (isThere) this.skipBlanks();
    else this.at = at;
    return isThere;
  }

  /** Takes what a sticky pattern matches here. */
  match(pattern: RegExp): string | undefined {
    pattern.lastIndex = this.at;
    const found = pattern.exec(this.text)?.[0];
    this.at += found?.length ?? 0;
    return found;
  }

  skipBlanks(): void {
    this.match(BLANKS);
  }

  expect(token: string, expected: string = quoted(token)): void {
    if (!this.take(token)) throw this.unexpected(expected);
  }

  /** Takes an integer that a double holds exactly (RFC 9535, section 2.1), if `pattern` finds one. */
  integer(pattern: RegExp): number | undefined {
    const start = this.at;
    const digits = this.match(pattern);
    if (digits === undefined) return undefined;
    if (Number.isSafeInteger(Number(digits))) return Number(digits);
    throw this.error(start, `Found the index ${quoted(digits)}, expected one of at most 2^53 - 1 in size`);
  }

  nested<T>(read: () => T): T {
    if (++this.depth > MAX_NESTING) {
      const message = `The query is nested more than ${MAX_NESTING} deep, which no option raises`;
      throw new JsonLimitError(this.diagnose("max-query-depth", this.at, message));
    }
    const result = read();
    this.depth--;
    return result;
  }

  unexpected(expected: string): JsonQueryError {
    const start = this.at;
    const word = this.match(WORD);
    const found = word === undefined ? "the end of the query" : quoted(word);
    return this.error(start, `Found ${found}, expected ${expected}`);
  }

  /** An error about the text from `start` to here. */
  error(start: number, message: string, code = "invalid-query"): JsonQueryError {
    return new JsonQueryError(this.diagnose(code, start, message));
  }

  private diagnose(code: string, start: number, message: string): Diagnostic {
    return { code, severity: "error", message, range: new Source(this.text).range(start, this.at), pointer: "" };
  }
}
