// The structure of an ECMA-262 regular expression that the host has already accepted. What a class or an escape means
// is left to the host: each is kept as a small expression of its own.

/** A part of a regular expression. */
export type Term =
  | { readonly type: "character" | "assertion"; readonly source: string; readonly flags: string }
  | { readonly type: "backreference"; readonly group: string; readonly flags: string }
  | { readonly type: "sequence" | "choice"; readonly terms: readonly Term[] }
  | { readonly type: "capture"; readonly index: number; readonly body: Term }
  | { readonly type: "lookaround"; readonly isBehind: boolean; readonly isNegated: boolean; readonly body: Term }
  | Repeat;

export interface Repeat {
  readonly type: "repeat";
  readonly min: number;
  readonly max: number;
  readonly isLazy: boolean;
  readonly body: Term;
  /** The first and last capture group inside it. */
  readonly captures: readonly [number, number];
}

export interface PatternSyntax {
  readonly root: Term;
  /** The name of each capture group, or `""`. Group 1 comes first. */
  readonly groups: readonly string[];
  readonly hasBackreference: boolean;
}

/** The code that reads a `Term` recurses on its groups. */
const MAX_NESTING = 200;

const GROUP = /\((?:\?(?:<?[=!]|<[^>]+>|[a-z-]*:))?/y;
const ASSERTION = /[$^]|\\[bB]/y;
const QUANTIFIER = /(?:[*+?]|\{\d+(?:,\d*)?\})\??/y;
const BACKREFERENCE = /\\(?:([1-9]\d*)|k<([^>]+)>)/y;
const CLASS = /\[[^\\\]]*(?:\\.[^\\\]]*)*\]/sy;
const UNICODE_CHARACTER = /\\(?:[pPu]\{[^}]+\}|u[dD][89abAB]..\\u[dD][c-fC-F]..|u....|x..|c.|.)|./suy;
/** Annex B: octal escapes exist, and a backslash before a `c` with no letter stands for itself. */
const LEGACY_CHARACTER = /\\(?:u[\da-fA-F]{4}|x[\da-fA-F]{2}|c[a-zA-Z]|[0-3][0-7]{0,2}|[4-7][0-7]?|[^c])|./sy;

/** The structure of an expression, or `undefined` if its groups are nested more than 200 deep. */
export function parsePattern(regexp: RegExp): PatternSyntax | undefined {
  const parser = new Parser(regexp);
  const root = parser.choice(regexp.flags, 0);
  return parser.isTooDeep ? undefined : { root, groups: parser.groups, hasBackreference: parser.hasBackreference };
}

class Parser {
  readonly groups: string[] = [];
  hasBackreference = false;
  isTooDeep = false;
  private readonly source: string;
  private at = 0;

  constructor(private readonly regexp: RegExp) {
    this.source = regexp.source;
  }

  choice(flags: string, depth: number): Term {
    if (depth > MAX_NESTING) [this.isTooDeep, this.at] = [true, this.source.length];
    const alternatives: Term[][] = [[]];
    while (this.at < this.source.length && this.source[this.at] !== ")") {
      if (this.take(/\|/y)) alternatives.push([]);
      else alternatives[alternatives.length - 1].push(this.quantified(flags, depth));
    }
    const terms = alternatives.map((terms): Term => ({ type: "sequence", terms }));
    return terms.length === 1 ? terms[0] : { type: "choice", terms };
  }

  private quantified(flags: string, depth: number): Term {
    const firstCapture = this.groups.length + 1;
    const body = this.atom(flags, depth);
    const quantifier = this.take(QUANTIFIER)?.[0];
    if (quantifier === undefined) return body;
    const counts = { "*": "0,", "+": "1,", "?": "0,1" }[quantifier[0]] ?? quantifier.replace(/[{}?]/g, "");
    const [min, max = min] = counts.split(",").map((count) => (count === "" ? Infinity : Number(count)));
    const isLazy = quantifier.length > 1 && quantifier.endsWith("?");
    return { type: "repeat", min, max, isLazy, body, captures: [firstCapture, this.groups.length] };
  }

  private atom(flags: string, depth: number): Term {
    const opener = this.take(GROUP)?.[0];
    if (opener !== undefined) return this.group(opener, flags, depth);
    const assertion = this.take(ASSERTION)?.[0];
    if (assertion !== undefined) return { type: "assertion", source: assertion, flags };
    const group = this.backreference();
    if (group !== undefined) return { type: "backreference", group, flags };
    const [source] = this.take(CLASS) ?? this.take(this.regexp.unicode ? UNICODE_CHARACTER : LEGACY_CHARACTER) ?? [""];
    return { type: "character", source: source === "\\" ? "\\\\" : source, flags };
  }

  private group(opener: string, flags: string, depth: number): Term {
    const isLookaround = /[=!]$/.test(opener);
    const isCapture = !isLookaround && !opener.endsWith(":");
    const index = isCapture ? this.groups.push(opener.slice(3, -1)) : 0;
    const body = this.choice(opener.endsWith(":") ? modified(flags, opener.slice(2, -1)) : flags, depth + 1);
    this.at++;
    if (isLookaround) return { type: "lookaround", isBehind: opener[2] === "<", isNegated: opener.endsWith("!"), body };
    return isCapture ? { type: "capture", index, body } : body;
  }

  /** Outside Unicode mode, `\2` and `\k<a>` refer back only if the expression has such a group. */
  private backreference(): string | undefined {
    const found = this.take(BACKREFERENCE);
    if (found === null) return undefined;
    const all = new RegExp(`|${this.source}`, this.regexp.flags).exec("") as RegExpExecArray;
    if (found[1] === undefined ? all.groups === undefined : Number(found[1]) >= all.length) {
      this.at = found.index;
      return undefined;
    }
    this.hasBackreference = true;
    return found[1] ?? found[2];
  }

  private take(token: RegExp): RegExpExecArray | null {
    token.lastIndex = this.at;
    const found = token.exec(this.source);
    if (found !== null) this.at = token.lastIndex;
    return found;
  }
}

/** The flags inside a group with modifiers, such as `(?i-s:…)`. */
function modified(flags: string, modifiers: string): string {
  const [added, removed = ""] = modifiers.split("-");
  return [...new Set(flags + added)].filter((flag) => !removed.includes(flag)).join("");
}
