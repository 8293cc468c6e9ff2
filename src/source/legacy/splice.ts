// Edits bytes in a legacy encoding. Decoding and encoding again would change bytes that no edit touches, because some
// characters have two codes: Big5's 十 is both A451 and A2CC.
import { escapeUnits } from "../encode.js";
import type { TextEdit } from "../position.js";
import { concatBytes } from "../text.js";
import { Malformed } from "../utf8.js";
import { ESCAPE, LegacyReader, MODE_NAMES, Mode } from "./reader.js";
import { bytesOf, CharacterTable, type Code } from "./table.js";

/** The codes of each character in a stretch of bytes, the first one last. */
type Spellings = Map<string, Code[]>;

/** Ranges of codes that the standard reads and does not write, since their characters have a more usual code. */
const NEVER_WRITTEN: Readonly<Record<string, readonly (readonly [Code, Code])[]>> = {
  big5: [
    [0x8000, 0xa0ff],
    [0xa2cc, 0xa2cc],
    [0xa2ce, 0xa2ce],
  ],
  gb18030: [[0x80, 0x80]],
  shift_jis: [[0xed00, 0xefff]],
};

/** A letter with an accent that Big5 has one code for, or else one character. */
const CHARACTER = /[Êê][\u0304\u030c]|./gsu;

/**
 * Applies ordered edits, whose offsets are in the decoded text, to well-formed bytes. New text is spelled as the text
 * that it replaces was, so that formatting keeps each token's bytes. A character that the encoding lacks becomes a `\u`
 * escape, which means the same in a JSON string.
 */
export function spliceLegacy(bytes: Uint8Array, encoding: string, edits: readonly TextEdit[]): Uint8Array {
  const splicer = new Splicer(bytes, encoding);
  for (const { start, end, text } of edits) {
    splicer.copyTo(start);
    splicer.write(text, splicer.skipTo(end));
  }
  return splicer.finish();
}

class Splicer {
  private readonly reader: LegacyReader;
  /** How far the input has been read, in bytes and in units of the decoded text. */
  private at = 0;
  private offset = 0;
  private readonly parts: Uint8Array[] = [];
  /** The mode at the end of `parts`. */
  private mode = Mode.Ascii;
  private usualCodes: Map<string, Code> | undefined = undefined;

  constructor(
    private readonly bytes: Uint8Array,
    private readonly encoding: string,
  ) {
    this.reader = new LegacyReader(encoding);
  }

  /** An escape sequence goes with the character after it, so a copy ends before one. */
  copyTo(offset: number): void {
    if (offset === this.offset) return;
    const start = this.startCopy();
    this.readTo(offset);
    this.parts.push(this.bytes.subarray(start, this.at));
    this.mode = this.reader.mode;
  }

  skipTo(offset: number): Spellings {
    const spellings: Spellings = new Map();
    this.readTo(offset, (character, code) => {
      if (!spellings.get(character)?.push(code)) spellings.set(character, [code]);
    });
    for (const codes of spellings.values()) codes.reverse();
    return spellings;
  }

  write(text: string, spellings: Spellings): void {
    const written: number[] = [];
    const put = (character: string): void => {
      const codes = spellings.get(character);
      const code = (codes && (codes.length > 1 ? codes.pop() : codes[0])) ?? this.usualCode(character);
      if (code === undefined) {
        for (const part of [...character].length > 1 ? character : escapeUnits(character)) put(part);
      } else if (this.reader.hasModes) written.push(...this.switchTo(code >> 16), ...bytesOf(code & 0xffff));
      else if (code <= 0xff) written.push(code);
      else written.push(...bytesOf(code));
    };
    for (const [character] of text.matchAll(CHARACTER)) put(character);
    this.parts.push(Uint8Array.from(written));
  }

  finish(): Uint8Array {
    const { bytes, reader } = this;
    const rest = bytes.subarray(this.startCopy());
    // A text ends with a return to ASCII, which the last edit may have made already.
    const isRedundant =
      rest.length === 3 && rest[0] === ESCAPE && reader.mode !== Mode.Ascii && this.mode === Mode.Ascii;
    if (!isRedundant) this.parts.push(rest);
    return concatBytes(this.parts);
  }

  /** Puts the output in the mode that the next bytes of the input count on, unless they choose their own. */
  private startCopy(): number {
    if (this.bytes[this.at] !== ESCAPE) this.parts.push(Uint8Array.from(this.switchTo(this.reader.mode)));
    return this.at;
  }

  private switchTo(mode: Mode): number[] {
    if (mode === this.mode) return [];
    this.mode = mode;
    return [ESCAPE, MODE_NAMES[mode].charCodeAt(0), MODE_NAMES[mode].charCodeAt(1)];
  }

  /** `visit` is not told of ASCII, unless the encoding has more than one way to spell it. */
  private readTo(offset: number, visit?: (character: string, code: Code) => void): void {
    const { reader } = this;
    while (this.offset < offset) {
      this.at += reader.read(this.bytes, this.at);
      this.offset += reader.character.length;
      if (reader.character !== "" && (reader.code >= 0x80 || reader.hasModes)) visit?.(reader.character, reader.code);
    }
    if (this.offset > offset) throw new RangeError(`The edit at ${offset} would split a character of ${this.encoding}`);
  }

  private usualCode(character: string): Code | undefined {
    const unit = character.charCodeAt(0);
    if (unit < 0x80) return this.reader.hasModes && "\x0e\x0f\x1b".includes(character) ? undefined : unit;
    this.usualCodes ??= usualCodes(this.bytes, this.encoding);
    return this.usualCodes.get(character);
  }
}

/** Each character's first code in `bytes`, or else its one- or two-byte code. Hosts have no encoders to ask. */
function usualCodes(bytes: Uint8Array, encoding: string): Map<string, Code> {
  const codes = new Map<string, Code>();
  const learn = (character: string, code: Code): void => {
    if (character !== "" && !codes.has(character)) codes.set(character, code);
  };
  const reader = new LegacyReader(encoding);
  for (let at = 0; at < bytes.length; learn(reader.character, reader.code)) at += reader.read(bytes, at);
  if (reader.hasModes) {
    const table = CharacterTable.of("euc-jp");
    for (let code = 0xa1a1; code <= 0xfefe; code++) learn(table.get(code), (Mode.Kanji << 16) | (code & 0x7f7f));
    return codes;
  }
  const learnCode = (code: Code): number => {
    const length = reader.read(Uint8Array.from(bytesOf(code)), 0);
    const isWritten = !NEVER_WRITTEN[encoding]?.some(([first, last]) => first <= code && code <= last);
    if (length > 0 && isWritten) learn(reader.character, code);
    return length;
  };
  for (let lead = 0x80; lead <= 0xff; lead++) {
    if (learnCode(lead) !== Malformed.Truncated) continue;
    for (let trail = 0x40; trail <= 0xfe; trail++) learnCode((lead << 8) | trail);
  }
  return codes;
}
