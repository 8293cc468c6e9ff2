// Makes seeded typos in well-formed texts. It finds the tokens by itself, so that it shares nothing with our scanner.

/** A text with one typo, and where that is. */
export interface Typo {
  readonly text: string;
  readonly offset: number;
}

/** Gives a whole number below its argument. */
export type Random = (below: number) => number;

export interface Token {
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

/** The kinds that are a plain missing or wrong comma, colon, quote or bracket. */
export const PLAIN_SLIPS: readonly string[] = Object.keys(SLIPS).filter((kind) =>
  /^(?:missing|wrong|=|trailing|single|curly)/.test(kind),
);

/** A linear congruential generator: the same seed gives the same typos everywhere. */
export function seeded(seed: number): Random {
  let state = seed >>> 0;
  return (below) => {
    state = (Math.imul(state, 1664525) + 1013904223) >>> 0;
    return Math.floor((state / 2 ** 32) * below);
  };
}

export function tokensOf(text: string): Token[] {
  const found = Array.from(text.matchAll(/"[^"\\]*(?:\\.[^"\\]*)*"|[,:{}[\]]|[-+.\w]+/g));
  return found.map(({ 0: token, index }, at) => ({ start: index, text: token, next: found[at + 1]?.[0] ?? "" }));
}

function ifMalformed(text: string, offset: number): Typo | undefined {
  try {
    JSON.parse(text);
    return undefined;
  } catch {
    return { text, offset };
  }
}

function retyped(text: string, token: Token, kind: string, random: Random): string {
  return (
    text.slice(0, token.start) + SLIPS[kind].make(token.text, random) + text.slice(token.start + token.text.length)
  );
}

function placeFor(tokens: readonly Token[], kind: string, random: Random): Token | undefined {
  const places = tokens.filter(SLIPS[kind].at);
  return places[random(places.length)];
}

/** One typo of a kind, unless the text has no place for it or stays well-formed. */
export function makeTypo(text: string, tokens: readonly Token[], kind: string, random: Random): Typo | undefined {
  const token = placeFor(tokens, kind, random);
  return token && ifMalformed(retyped(text, token, kind, random), token.start);
}

/** Two typos of any kinds at different tokens, each of which would break the text alone. */
export function makeTwoTypos(text: string, tokens: readonly Token[], random: Random): Typo | undefined {
  const kinds = Object.keys(SLIPS);
  const [first, second] = [0, 1]
    .map(() => kinds[random(kinds.length)])
    .map((kind) => ({ kind, token: placeFor(tokens, kind, random), seed: random(2 ** 30) }))
    .sort((a, b) => (a.token?.start ?? 0) - (b.token?.start ?? 0));
  if (first.token === undefined || second.token === undefined || first.token === second.token) return undefined;
  const later = retyped(text, second.token, second.kind, seeded(second.seed));
  const [alone, both] = [text, later].map((each) =>
    retyped(each, first.token as Token, first.kind, seeded(first.seed)),
  );
  return ifMalformed(later, 0) && ifMalformed(alone, 0) && ifMalformed(both, first.token.start);
}

/** The rows of a US keyboard, without and with Shift. Each is set off half a key to the right of the one above. */
const KEYBOARD = [
  ["1234567890-=", "qwertyuiop[]\\", "asdfghjkl;'", "zxcvbnm,./"],
  ["!@#$%^&*()_+", "QWERTYUIOP{}|", 'ASDFGHJKL:"', "ZXCVBNM<>?"],
];

function keysAround(mark: string): string {
  const rows = KEYBOARD.find((layer) => layer.join("").includes(mark)) as string[];
  const row = rows.findIndex((keys) => keys.includes(mark));
  const at = rows[row].indexOf(mark);
  const [above, below] = [rows[row - 1] ?? "", rows[row + 1] ?? ""];
  return [rows[row][at - 1], rows[row][at + 1], above[at], above[at + 1], below[at - 1], below[at]].join("");
}

/** Slips of the finger, each as what it makes of a mark and the characters on either side of it. */
export const KEYSTROKES: Readonly<
  Record<string, (before: string, mark: string, after: string, random: Random) => string>
> = {
  "a stray letter": (before, mark, after, random) => {
    const letter = pick("abcdefghijklmnopqrstuvwxyz", random);
    return before + (random(2) ? letter + mark : mark + letter) + after;
  },
  "the neighbouring key": (before, mark, after, random) => before + pick(keysAround(mark), random) + after,
  "two swapped": (before, mark, after, random) => (random(2) ? mark + before + after : before + after + mark),
  "one doubled": (before, mark, after) => before + mark + mark + after,
};

/** One keystroke that goes wrong at a comma, colon, bracket or quote, unless the text stays well-formed. */
export function makeKeystroke(text: string, tokens: readonly Token[], kind: string, random: Random): Typo | undefined {
  const marks = tokens.flatMap((token) =>
    isString(token)
      ? [token.start, token.start + token.text.length - 1]
      : MARKS.includes(token.text)
        ? token.start
        : [],
  );
  if (marks.length === 0) return undefined;
  const at = marks[random(marks.length)];
  const typed = KEYSTROKES[kind](text[at - 1] ?? "", text[at], text[at + 1] ?? "", random);
  return ifMalformed(text.slice(0, Math.max(0, at - 1)) + typed + text.slice(at + 2), at);
}
