import { Char } from "./characters.js";
import { isLegacy } from "./encoding.js";
import { LegacyReader } from "./legacy/reader.js";
import { concatBytes } from "./text.js";
import { Malformed } from "./utf8.js";

/** Turns bytes in an encoding other than UTF-8 into text, a chunk at a time. It never substitutes a character. */
export interface EncodingDecoder {
  /** The text of the next chunk. After bytes that are not valid, it gives the text before them and sets `failed`. */
  decode(chunk: Uint8Array, final: boolean): string;
  readonly failed: boolean;
}

const BATCH = 8192;

export function createDecoder(name: string): EncodingDecoder {
  return isLegacy(name) ? new LegacyDecoder(name) : createWideDecoder(name);
}

/** A decoder for UTF-16 or UTF-32, the encodings that are detected without a label. */
export function createWideDecoder(name: string): EncodingDecoder {
  return new WideDecoder(name.startsWith("utf-16") ? 2 : 4, name.endsWith("le"));
}

/** UTF-16 and UTF-32. A lone surrogate in UTF-16 is kept, as it is in a string. */
class WideDecoder implements EncodingDecoder {
  failed = false;
  private rest: Uint8Array = new Uint8Array(0);

  constructor(
    private readonly width: number,
    private readonly littleEndian: boolean,
  ) {}

  decode(chunk: Uint8Array, final: boolean): string {
    const bytes = this.rest.length === 0 ? chunk : concatBytes([this.rest, chunk]);
    const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
    const end = bytes.length - (bytes.length % this.width);
    const parts: string[] = [];
    for (let at = 0; at < end && !this.failed; ) {
      const codes: number[] = [];
      for (; at < end && codes.length < BATCH && !this.failed; at += this.width) {
        const code = this.width === 4 ? view.getUint32(at, this.littleEndian) : view.getUint16(at, this.littleEndian);
        if (this.width === 4 && (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))) this.failed = true;
        else codes.push(code);
      }
      parts.push(this.width === 4 ? String.fromCodePoint(...codes) : String.fromCharCode(...codes));
    }
    this.rest = Uint8Array.from(bytes.subarray(end));
    if (final && this.rest.length > 0) this.failed = true;
    return parts.join("");
  }
}

/** Every WHATWG encoding that is not a form of Unicode. */
class LegacyDecoder implements EncodingDecoder {
  failed = false;
  private readonly reader: LegacyReader;
  /** By code, the one- and two-byte characters met so far that are one unit. A look-up here is much quicker than the reader. */
  private seen: Uint16Array | undefined = undefined;
  /** The start of a character that the last chunk ended in. */
  private rest: Uint8Array = new Uint8Array(0);

  constructor(name: string) {
    this.reader = new LegacyReader(name);
  }

  decode(chunk: Uint8Array, final: boolean): string {
    if (this.failed) return "";
    // A short text would take less time to read than the table takes to clear.
    if (chunk.length > BATCH && !this.reader.hasModes) this.seen ??= new Uint16Array(0x10000);
    const { reader, seen } = this;
    const bytes = this.rest.length === 0 ? chunk : concatBytes([this.rest, chunk]);
    const parts: string[] = [];
    // No character has more units than bytes.
    const units = new Uint16Array(Math.min(bytes.length, BATCH + 1));
    let count = 0;
    let at = 0;
    while (at < bytes.length) {
      if (count >= BATCH) {
        parts.push(fromUnits(units, count));
        count = 0;
      }
      if (seen !== undefined) {
        const lead = bytes[at];
        const single = lead < Char.FirstNonAscii ? lead : seen[lead];
        const unit = single || (lead > 0 && at + 1 < bytes.length ? seen[(lead << 8) | bytes[at + 1]] : 0);
        if (unit !== 0) {
          units[count++] = unit;
          at += single === 0 ? 2 : 1;
          continue;
        }
      }
      const length = reader.read(bytes, at);
      if (length <= 0) {
        this.failed = final || length === Malformed.Invalid;
        break;
      }
      at += length;
      if (seen !== undefined && length <= 2 && reader.character.length === 1)
        seen[reader.code] = reader.character.charCodeAt(0);
      for (let unit = 0; unit < reader.character.length; unit++) units[count++] = reader.character.charCodeAt(unit);
    }
    this.rest = this.failed ? this.rest : Uint8Array.from(bytes.subarray(at));
    return parts.join("") + fromUnits(units, count);
  }
}

/** Spreading a typed array would go through its iterator, at several times the cost. */
function fromUnits(units: Uint16Array, count: number): string {
  return Reflect.apply(String.fromCharCode, undefined, units.subarray(0, count));
}
