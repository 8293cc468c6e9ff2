// Makes one typo in a well-formed text. It finds the tokens with a peer's scanner, so that it shares nothing with ours.
import { createScanner } from "jsonc-parser";

/** A text with one typo, and where that is. */
export interface Typo {
  readonly text: string;
  readonly offset: number;
}

/** Gives a whole number below its argument. */
export type Random = (below: number) => number;

interface Token {
  readonly start: number;
  readonly text: string;
  readonly next: string;
}

/** A kind of typo: which tokens it can happen to, and what it makes of one. */
interface Slip {
  at(token: Token): boolean;
  make(text: string, random: Random): string;
}

const MARKS = ',:{}[]"';
const among = (marks: string) => (token: Token) => token.text.length === 1 && marks.includes(token.text);
const isString = ({ text }: Token): boolean => text[0] === '"';
const isPlain = ({ text }: Token): boolean => /^"[^'\\]+"$/.test(text);
const pick = (choices: string, random: Random): string => choices[random(choices.length)];
const nothing = (): string => "";

export const SLIPS: Readonly<Record<string, Slip>> = {
  "missing comma": { at: among(","), make: nothing },
  "doubled comma": { at: among(","), make: () => ",," },
  "trailing comma": { at: ({ text, next }) => /^[\]}]/.test(next) && !"[{".includes(text), make: (text) => `${text},` },
  "missing colon": { at: among(":"), make: nothing },
  "= for colon": { at: among(":"), make: () => "=" },
  "missing closing bracket": { at: among("]}"), make: nothing },
  "missing opening bracket": { at: among("[{"), make: nothing },
  "wrong closing bracket": { at: among("]}"), make: (text) => (text === "]" ? "}" : "]") },
  "wrong opening bracket": { at: among("[{"), make: (text) => (text === "[" ? "{" : "[") },
  "doubled bracket": { at: among("[]{}"), make: (text) => text + text },
  "missing closing quote": { at: isString, make: (text) => text.slice(0, -1) },
  "missing opening quote": { at: isString, make: (text) => text.slice(1) },
  "single quotes": { at: isPlain, make: (text) => `'${text.slice(1, -1)}'` },
  "curly quotes": { at: isPlain, make: (text) => `“${text.slice(1, -1)}”` },
  "unquoted key": { at: (token) => isPlain(token) && token.next === ":", make: (text) => text.slice(1, -1) },
  "Python literal": {
    at: ({ text }) => /^[tfn]/.test(text),
    make: (text) => (text === "null" ? "None" : text[0].toUpperCase() + text.slice(1)),
  },
  "no-break space": { at: among(":,"), make: (text) => `${text}\u00a0` },
  "any mark inserted": {
    at: () => true,
    make: (text, random) => (random(2) ? text + pick(MARKS, random) : pick(MARKS, random) + text),
  },
  "any mark replaced": { at: among(",:[]{}"), make: (text, random) => pick(MARKS.replace(text, ";"), random) },
};

/** A linear congruential generator: the same seed gives the same typos everywhere. */
export function seeded(seed: number): Random {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export function tokensOf(text: string): Token[] {
  const scanner = createScanner(text, true);
  const found: { start: number; text: string }[] = [];
  for (scanner.scan(); scanner.getTokenLength() > 0; scanner.scan()) {
    const start = scanner.getTokenOffset();
    found.push({ start, text: text.slice(start, start + scanner.getTokenLength()) });
  }
  return found.map((token, at) => ({ ...token, next: found[at + 1]?.text ?? "" }));
}

/** One typo of a kind, unless the text has no place for it or stays well-formed. */
export function makeTypo(text: string, tokens: readonly Token[], kind: string, random: Random): Typo | undefined {
  const slip = SLIPS[kind];
  const places = tokens.filter(slip.at);
  if (places.length === 0) return undefined;
  const token = places[random(places.length)];
  const typed =
    text.slice(0, token.start) + slip.make(token.text, random) + text.slice(token.start + token.text.length);
  try {
    JSON.parse(typed);
    return undefined;
  } catch {
    return { text: typed, offset: token.start };
  }
}
