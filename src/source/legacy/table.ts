// The characters of the legacy encodings, as the WHATWG Encoding Standard has them. They come from the host's
// `TextDecoder`, one at a time. Node's uses ICU's tables, which are not the standard's, so its answers are corrected.

/** A character's bytes as one big-endian number. In ISO-2022-JP the bits above the lower 16 hold the `Mode`. */
export type Code = number;

/** The characters of Windows-1252's bytes 80 to 9F. Node 20 reads them as Latin-1 controls. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";

/** Single codes that ICU reads otherwise than the standard. An empty string is a code that the standard refuses. */
const CORRECTIONS: Readonly<Record<string, Readonly<Record<Code, string>>>> = {
  big5: { 63998: "\uffed" },
  "euc-kr": { 41702: "€", 41703: "®" },
  // Elsewhere U+FFFD is how the host marks a code that is not valid.
  gb18030: { 2217845815: "\ufffd" },
  "koi8-u": { 174: "ў", 190: "Ў" },
  shift_jis: { 128: "\x80" },
  "windows-1253": { 170: "" },
  "windows-1255": { 202: "\u05ba" },
};

/** ICU gives these encodings' unassigned codes, and Big5's Hong Kong supplement, private-use characters. */
const WITHOUT_PRIVATE_USE = ["big5", "euc-kr", "windows-874"];

const FIRST_HANGUL = 0xac00;
const LAST_HANGUL = 0xd7a3;

let tables: Map<string, CharacterTable> | undefined;

/** The characters of one stateless encoding, other than ASCII. */
export class CharacterTable {
  private host: TextDecoder | undefined = undefined;
  /** The characters of the one- and two-byte codes that have been asked for. */
  private readonly known: (string | undefined)[] = new Array(0x10000);

  private constructor(private readonly name: string) {
    if (name === "euc-kr") this.addUnifiedHangul();
  }

  static of(encoding: string): CharacterTable {
    // The standard decodes GBK as gb18030 (section 10.1.1).
    const name = encoding === "gbk" ? "gb18030" : encoding;
    tables ??= new Map();
    const table = tables.get(name) ?? new CharacterTable(name);
    tables.set(name, table);
    return table;
  }

  /** A code's character, or an empty string if it has none. Four of Big5's codes are a letter and its accent. */
  get(code: Code): string {
    if (code > 0xffff) return this.lookUp(code);
    this.known[code] ??= this.lookUp(code);
    return this.known[code];
  }

  private lookUp(code: Code): string {
    const { name } = this;
    const corrected = CORRECTIONS[name]?.[code];
    if (corrected !== undefined) return corrected;
    if (name === "windows-1252") return WINDOWS_1252[code - 0x80] ?? String.fromCharCode(code);
    if (name === "euc-jp" && isIbmExtension(code)) return "";
    if (name === "big5" && code >= 0xa3c0 && code <= 0xa3e0) {
      return String.fromCharCode(code === 0xa3e0 ? 0x2421 : 0x2400 + code - 0xa3c0);
    }
    this.host ??= new TextDecoder(name);
    const text = this.host.decode(Uint8Array.from(bytesOf(code)));
    if (text.includes("\ufffd") || (WITHOUT_PRIVATE_USE.includes(name) && /\p{Co}/u.test(text))) return "";
    // In these, ICU reads a byte from 80 to 9F as a control character, where the standard has a lead byte or nothing.
    return /^(?:big5|euc-)/.test(name) && /[\x80-\x9f]/.test(text) ? "" : text;
  }

  /** ICU has only the 2,350 syllables of KS X 1001. The standard gives the others the free codes from 8141 on, in order. */
  private addUnifiedHangul(): void {
    const common = new Set<string>();
    for (let lead = 0xb0; lead <= 0xc8; lead++) {
      for (let trail = 0xa1; trail <= 0xfe; trail++) common.add(this.get((lead << 8) | trail));
    }
    let code = 0x8140;
    for (let unit = FIRST_HANGUL; unit <= LAST_HANGUL; unit++) {
      const syllable = String.fromCharCode(unit);
      if (common.has(syllable)) continue;
      do code++;
      while (!isUnifiedHangulCode(code));
      this.known[code] = syllable;
    }
  }
}

function isUnifiedHangulCode(code: Code): boolean {
  const trail = code & 0xff;
  if (trail < 0x80) return /[A-Za-z]/.test(String.fromCharCode(trail));
  return trail > 0x80 && trail <= (code < 0xa100 ? 0xfe : 0xa0);
}

/** Codes that ICU adds to EUC-JP. */
function isIbmExtension(code: Code): boolean {
  return (code >= 0x8ee0 && code <= 0x8eff) || code >= 0x8ff300;
}

export function bytesOf(code: Code): number[] {
  const bytes = [code & 0xff];
  for (let rest = code >>> 8; rest > 0; rest >>>= 8) bytes.unshift(rest & 0xff);
  return bytes;
}
