/** The code units that the grammars name. */
export const enum Char {
  /** What `unitAt` gives past the end of a text. */
  End = -1,
  Tab = 0x09,
  LineFeed = 0x0a,
  CarriageReturn = 0x0d,
  Space = 0x20,
  Quote = 0x22,
  Dollar = 0x24,
  Apostrophe = 0x27,
  Star = 0x2a,
  Plus = 0x2b,
  Comma = 0x2c,
  Minus = 0x2d,
  Dot = 0x2e,
  Slash = 0x2f,
  Zero = 0x30,
  Nine = 0x39,
  Colon = 0x3a,
  Equals = 0x3d,
  UpperI = 0x49,
  UpperN = 0x4e,
  OpenBracket = 0x5b,
  Backslash = 0x5c,
  CloseBracket = 0x5d,
  Underscore = 0x5f,
  LowerA = 0x61,
  LowerB = 0x62,
  LowerD = 0x64,
  LowerE = 0x65,
  LowerF = 0x66,
  LowerN = 0x6e,
  LowerR = 0x72,
  LowerT = 0x74,
  LowerU = 0x75,
  LowerX = 0x78,
  LowerZ = 0x7a,
  OpenBrace = 0x7b,
  CloseBrace = 0x7d,
  FirstNonAscii = 0x80,
  LineSeparator = 0x2028,
  ParagraphSeparator = 0x2029,
  ByteOrderMark = 0xfeff,
}

/** The lower-case form of an ASCII letter. No other unit becomes a letter. */
export function lowerCase(unit: number): number {
  return unit | 0x20;
}

export function isDigit(unit: number): boolean {
  return unit >= Char.Zero && unit <= Char.Nine;
}

export function isHexDigit(unit: number): boolean {
  return isDigit(unit) || (lowerCase(unit) >= Char.LowerA && lowerCase(unit) <= Char.LowerF);
}

/** An ASCII letter or digit, `_` or `$`. */
export function isWordUnit(unit: number): boolean {
  const isLetter = lowerCase(unit) >= Char.LowerA && lowerCase(unit) <= Char.LowerZ;
  return isLetter || isDigit(unit) || unit === Char.Underscore || unit === Char.Dollar;
}

export function isLineBreak(unit: number): boolean {
  return unit === Char.LineFeed || unit === Char.CarriageReturn;
}

/** The four whitespace characters of RFC 8259, section 2. */
export function isWhitespace(unit: number): boolean {
  return unit === Char.Space || unit === Char.LineFeed || unit === Char.CarriageReturn || unit === Char.Tab;
}

export function isHighSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xd800;
}

export function isLowSurrogate(unit: number): boolean {
  return (unit & 0xfc00) === 0xdc00;
}
