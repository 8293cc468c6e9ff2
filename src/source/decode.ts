import { concatBytes } from "./text.js";

/** Turns bytes in an encoding other than UTF-8 into text, a chunk at a time. It never substitutes a character. */
export interface Decoder {
  /** The text of the next chunk. After bytes that are not valid, it gives the text before them and sets `failed`. */
  decode(chunk: Uint8Array, final: boolean): string;
  readonly failed: boolean;
}

/** The characters of Windows-1252's bytes 80 to 9F. Node 20's `TextDecoder` reads them as Latin-1 controls. */
const WINDOWS_1252 = "€\x81‚ƒ„…†‡ˆ‰Š‹Œ\x8dŽ\x8f\x90‘’“”•–—˜™š›œ\x9džŸ";
const BATCH = 8192;

export function createDecoder(name: string): Decoder {
  if (name === "windows-1252") return new FixedWidthDecoder(1, false);
  if (name.startsWith("utf-")) return new FixedWidthDecoder(name.startsWith("utf-16") ? 2 : 4, name.endsWith("le"));
  return new HostDecoder(name);
}

/** Windows-1252, UTF-16 and UTF-32. A lone surrogate in UTF-16 is kept, as it is in a string. */
class FixedWidthDecoder implements Decoder {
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
        const code = this.read(view, at);
        if (this.width === 4 && (code > 0x10ffff || (code >= 0xd800 && code <= 0xdfff))) this.failed = true;
        else codes.push(code);
      }
      parts.push(this.width === 4 ? String.fromCodePoint(...codes) : String.fromCharCode(...codes));
    }
    this.rest = Uint8Array.from(bytes.subarray(end));
    if (final && this.rest.length > 0) this.failed = true;
    return parts.join("");
  }

  private read(view: DataView, at: number): number {
    if (this.width === 4) return view.getUint32(at, this.littleEndian);
    if (this.width === 2) return view.getUint16(at, this.littleEndian);
    const byte = view.getUint8(at);
    return byte >= 0x80 && byte < 0xa0 ? WINDOWS_1252.charCodeAt(byte - 0x80) : byte;
  }
}

/** Every other WHATWG encoding. In these U+FFFD is how the host marks bytes that are not valid. */
class HostDecoder implements Decoder {
  failed = false;
  private readonly decoder: TextDecoder;

  constructor(name: string) {
    this.decoder = new TextDecoder(name);
  }

  decode(chunk: Uint8Array, final: boolean): string {
    if (this.failed) return "";
    const text = this.decoder.decode(chunk, { stream: !final });
    const fault = text.indexOf("\ufffd");
    this.failed = fault >= 0;
    return this.failed ? text.slice(0, fault) : text;
  }
}
