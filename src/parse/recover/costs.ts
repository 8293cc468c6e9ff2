// The one scale on which readings of a malformed text are compared. A cost grows with how unlikely something is, and
// costs add up. A reading pays for each slip that it assumes, and for whatever is odd in the text that it leaves.

/** What it costs to assume a slip. */
export const enum Cost {
  /** The same slip as the one before it. */
  Repeated = 3,
  /** A mark that is typed twice. */
  Doubled = 7,
  TrailingComma = 8,
  /** The text's very last bracket is missing. */
  LastCloser = 8,
  /** A habit from another language that can be recognized, such as `;` for a comma or an apostrophe in single quotes. */
  Habit = 9,
  MissingComma = 10,
  /** A colon, quote or closing bracket is missing, or a comma is extra. */
  Omitted = 11,
  /** A stray character, a neighbouring key, or two characters swapped. */
  Keystroke = 12,
  MissingOpener = 13,
  /** Quotes or line breaks in a string are not escaped. */
  Unescaped = 13,
  CutOff = 14,
  /** A stray quote or colon, text with no quotes at all, or prose before the JSON. */
  Unusual = 15,
  /** Any other mark in place of the right one, or a stray bracket, digit or word. */
  Rare = 17,
  /** Something is missing that only the author knows, such as a value. */
  Gap = 17,
  /** More values, or prose, after the root value. */
  Trailer = 19,
  /** A token is passed over that nothing explains. */
  Skipped = 30,
  /** The rest of the text is passed over, although it looks like more of the same value. */
  Abandoned = 90,
}

/** What it costs to leave something in the text that the grammar allows, but that an author would hardly write. */
export const enum Penalty {
  /** A weak hint, such as a key with a space in it. */
  Slight = 2,
  /** A key that does not follow the one before it anywhere else. */
  Unusual = 3,
  /** A line that is not level with the member before it. */
  Uneven = 4,
  /** Punctuation at the edge of a string, or a lone quote in it. */
  OddText = 4,
  /** A line whose indentation contradicts the brackets. */
  Misaligned = 5,
  /** An item that is another kind of value than the one before it. */
  Unlike = 5,
  /** A misspelt number, or a literal that a repair puts in quotes. */
  Misspelt = 6,
  /** A key that its object already has, a key that ends in a colon, or a string that seems to hold several. */
  Implausible = 8,
  /** A string with a bracket that has no partner. */
  Unbalanced = 9,
  /** A word that is no number or literal, where a value belongs. */
  BareWord = 12,
}

/** A reading that costs less than this much more than the best is nearly as good, and so denies it a fix. */
export const MARGIN = 4;
