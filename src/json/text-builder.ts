// Collects `stringify`'s text as UTF-16 units. For the short pieces that JSON is made of, copying each unit costs less than
// joining strings does, and the same loop sees if any has to be escaped.
import { Char, hostBuffer } from "../source/index.js";

/** The units become a string when there are this many. */
const CHUNK = 0x2000;
/** From this length on, a string is joined on, and not copied. */
const LONG_STRING = 96;
// biome-ignore lint/suspicious/noControlCharactersInRegex: JSON escapes these
const MAY_NEED_ESCAPE = /["\\\0-\x1f\ud800-\udfff]/;

/** A text that grows at its end. */
export class TextBuilder {
  /** A short string or an integer that starts within the chunk is written with no further check. */
  private readonly units = new Uint16Array(CHUNK + LONG_STRING + 1);
  private readonly buffer = hostBuffer(new Uint8Array(this.units.buffer));
  private length = 0;
  private text = "";

  /** Gives the text, and starts anew. */
  take(): string {
    this.flush();
    const { text } = this;
    this.text = "";
    return text;
  }

  unit(unit: number): void {
    if (this.length >= CHUNK) this.flush();
    this.units[this.length++] = unit;
  }

  write(text: string): void {
    if (this.length + text.length > CHUNK) {
      this.join(text);
      return;
    }
    const { units, length } = this;
    for (let at = 0; at < text.length; at++) units[length + at] = text.charCodeAt(at);
    this.length = length + text.length;
  }

  /** A finite number. */
  number(value: number): void {
    if ((value | 0) !== value || value < 0) {
      this.write(`${value}`);
      return;
    }
    this.unit(Char.Zero);
    for (let rest = value | 0; rest >= 10; rest = (rest / 10) | 0) this.length++;
    for (let rest = value | 0, at = this.length; rest > 0; rest = (rest / 10) | 0)
      this.units[--at] = Char.Zero + (rest % 10);
  }

  /** A string in its quotes (QuoteJSONString in ECMA-262). */
  quote(text: string): void {
    if (text.length >= LONG_STRING) {
      this.join(MAY_NEED_ESCAPE.test(text) ? JSON.stringify(text) : `"${text}"`);
      return;
    }
    if (this.length >= CHUNK) this.flush();
    const { units } = this;
    let { length } = this;
    units[length++] = Char.Quote;
    for (let at = 0; at < text.length; at++) {
      const unit = text.charCodeAt(at);
      if (unit < Char.Space || unit === Char.Quote || unit === Char.Backslash || (unit & 0xf800) === 0xd800) {
        this.write(JSON.stringify(text));
        return;
      }
      units[length++] = unit;
    }
    units[length] = Char.Quote;
    this.length = length + 1;
  }

  private join(text: string): void {
    this.flush();
    this.text += text;
  }

  private flush(): void {
    const { length } = this;
    this.text +=
      this.buffer?.ucs2Slice(0, length * 2) ??
      Reflect.apply(String.fromCharCode, undefined, this.units.subarray(0, length));
    this.length = 0;
  }
}
