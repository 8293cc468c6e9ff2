// Cuts bytes in a legacy encoding into characters, by the rules of the WHATWG Encoding Standard.
import { Malformed } from "../utf8.js";
import { CharacterTable, type Code } from "./table.js";

/** The character set that ISO-2022-JP's latest escape sequence chose. Every other encoding stays in `Ascii`. */
export const enum Mode {
  Ascii,
  Roman,
  Katakana,
  Kanji,
  /** The same characters as `Kanji`, under the name of their first edition. */
  OldKanji,
}

export const ESCAPE = 0x1b;
/** The two bytes after `ESCAPE` that choose each `Mode`. */
export const MODE_NAMES: readonly string[] = ["(B", "(J", "(I", "$B", "$@"];

const SHIFT_OUT = 0x0e;
const SHIFT_IN = 0x0f;

export class LegacyReader {
  /** The character last read. An escape sequence is read as an empty one. */
  character = "";
  code: Code = 0;
  mode: Mode = Mode.Ascii;
  /** Whether the encoding is ISO-2022-JP. In the others, a byte below 80 that starts a character is ASCII. */
  readonly hasModes: boolean;
  private readonly table: CharacterTable;
  private isAfterEscape = false;

  constructor(readonly name: string) {
    this.hasModes = name === "iso-2022-jp";
    this.table = CharacterTable.of(this.hasModes ? "euc-jp" : name);
  }

  /** Reads the character at `at`, and gives its length in bytes or how it is malformed. */
  read(bytes: Uint8Array, at: number): number | Malformed {
    const lead = bytes[at];
    if (this.hasModes && lead === ESCAPE) return this.readEscape(bytes, at);
    const length = this.lengthOf(lead, bytes[at + 1]);
    if (at + length > bytes.length) return Malformed.Truncated;
    let code = 0;
    for (let next = at; next < at + length; next++) code = code * 0x100 + bytes[next];
    this.code = code + (this.mode << 16);
    if (this.hasModes) this.character = this.inMode(code);
    else this.character = lead < 0x80 ? String.fromCharCode(lead) : this.table.get(code);
    this.isAfterEscape = false;
    return this.character === "" ? Malformed.Invalid : length;
  }

  private lengthOf(lead: number, second: number | undefined): number {
    if (this.hasModes) return this.mode >= Mode.Kanji ? 2 : 1;
    if (lead <= 0x80 || lead === 0xff) return 1;
    switch (this.name) {
      case "gbk":
      case "gb18030":
        return second !== undefined && second >= 0x30 && second <= 0x39 ? 4 : 2;
      case "big5":
      case "euc-kr":
        return 2;
      case "euc-jp":
        return lead === 0x8f ? 3 : 2;
      case "shift_jis":
        return lead < 0xa0 || lead >= 0xe0 ? 2 : 1;
      default:
        return 1;
    }
  }

  private readEscape(bytes: Uint8Array, at: number): number | Malformed {
    if (at + 3 > bytes.length) return Malformed.Truncated;
    const mode = MODE_NAMES.indexOf(String.fromCharCode(bytes[at + 1], bytes[at + 2]));
    // The standard refuses two in a row, which could hide something from a filter.
    if (mode < 0 || this.isAfterEscape) return Malformed.Invalid;
    this.mode = mode;
    this.character = "";
    this.isAfterEscape = true;
    return 3;
  }

  /** ISO-2022-JP's katakana and kanji are EUC-JP's, without the high bits. */
  private inMode(code: Code): string {
    const lead = code > 0xff ? code >> 8 : code;
    if (code & 0x8080 || lead === SHIFT_OUT || lead === SHIFT_IN) return "";
    if (this.mode >= Mode.Kanji) return lead > 0x20 ? this.table.get(code | 0x8080) : "";
    if (this.mode === Mode.Katakana) return this.table.get(code | 0x8e80);
    if (this.mode === Mode.Roman && (code === 0x5c || code === 0x7e)) return code === 0x5c ? "¥" : "‾";
    return String.fromCharCode(code);
  }
}
