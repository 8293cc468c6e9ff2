// A schema's regular expression. The host's engine is the fastest, but it backtracks: `^(a+)+$` would never finish on
// 40 letters and a `!`. So it gets only the texts on which its worst case is small, and our matcher gets the rest.
// RE2 would not do: schemas use lookaheads and backreferences, and ECMA-262's classes.
import { lastWhere } from "../../source/index.js";
import { search } from "./matcher.js";
import { Program } from "./program.js";
import { type PatternSyntax, parsePattern, type Term } from "./syntax.js";

/** The host gets a text if it can backtrack along at most this many paths for each of the text's characters. */
const PATHS_PER_CHARACTER = 4096;
const LONGEST_TEXT = 2 ** 30;

/**
 * Unicode mode refuses needless escapes such as `\_`, which schemas written for other validators have.
 *
 * @throws {SyntaxError} If the text is a regular expression in neither mode.
 */
export function toRegExp(source: string): RegExp {
  try {
    return new RegExp(source, "u");
  } catch {
    return new RegExp(source);
  }
}

/** A regular expression that is safe to run on any text. */
export class Pattern {
  private syntax: PatternSyntax | undefined = undefined;
  private program: Program | undefined = undefined;
  /** The length of the longest text for the host. It is worked out when a text first passes it. */
  private hostLimit = -1;

  constructor(private readonly regexp: RegExp) {}

  /** Whether it matches anywhere in a text, or `undefined` if finding out would take too long. */
  test(text: string): boolean | undefined {
    if (text.length > this.hostLimit) return this.testLong(text);
    try {
      return this.regexp.test(text);
    } catch {
      // The host's stack for backtracking is finite, and a text of many megabytes can fill it.
      return this.search(text);
    }
  }

  private testLong(text: string): boolean | undefined {
    if (this.syntax !== undefined) return this.search(text);
    const syntax = parsePattern(this.regexp);
    if (syntax === undefined) return undefined;
    const starts = (length: number): number => (isAnchored(syntax.root) ? 1 : length + 1);
    const isCheap = (length: number): boolean =>
      starts(length) * countPaths(syntax.root, length) <= PATHS_PER_CHARACTER * (length + 1);
    // The cost for each character can fall again with length, as in `(a|a){30}`, so the limit is where it first fails.
    let length = 0;
    while (length < LONGEST_TEXT && isCheap(length)) length = length * 2 + 1;
    this.syntax = syntax;
    this.hostLimit = length === 0 ? -1 : lastWhere(length, isCheap);
    return this.test(text);
  }

  private search(text: string): boolean | undefined {
    const syntax = this.syntax as PatternSyntax;
    this.program ??= new Program(syntax);
    return search(this.program, text, this.regexp.unicode, isAnchored(syntax.root));
  }
}

/** Whether a term can match only at the start of a text. */
function isAnchored(term: Term): boolean {
  if (term.type === "assertion") return term.source === "^" && !term.flags.includes("m");
  if (term.type === "sequence") return term.terms.length > 0 && isAnchored(term.terms[0]);
  if (term.type === "choice") return term.terms.every(isAnchored);
  return term.type === "capture" && isAnchored(term.body);
}

/** An upper bound on the ways in which a term can be tried at one position of a text of some length. */
function countPaths(term: Term, length: number): number {
  switch (term.type) {
    case "sequence":
      return term.terms.reduce((product, part) => product * countPaths(part, length), 1);
    case "choice":
      return term.terms.reduce((sum, part) => sum + countPaths(part, length), 0);
    case "capture":
    case "lookaround":
      return countPaths(term.body, length);
    case "backreference":
      return length + 1;
    case "repeat": {
      // Every round past the least number takes a character.
      const rounds = Math.min(term.max, term.min + length);
      const paths = countPaths(term.body, length);
      return (rounds - term.min + 1) * (paths === 1 ? 1 : paths ** rounds);
    }
    default:
      return 1;
  }
}
