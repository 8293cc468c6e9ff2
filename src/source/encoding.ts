/** An encoding's lower-case name, and the length in bytes of the BOM that announced it (0 if none did). */
export interface Encoding {
  readonly name: string;
  readonly bomLength: number;
}

/** `detectEncoding` looks at no more than this many bytes. */
export const DETECTION_BYTES = 4;

const PLAIN_UTF8: Encoding = { name: "utf-8", bomLength: 0 };

// UTF-32LE comes before UTF-16LE, whose mark is a prefix of it.
const MARKS: readonly (readonly [string, readonly number[]])[] = [
  ["utf-8", [0xef, 0xbb, 0xbf]],
  ["utf-32le", [0xff, 0xfe, 0, 0]],
  ["utf-32be", [0, 0, 0xfe, 0xff]],
  ["utf-16le", [0xff, 0xfe]],
  ["utf-16be", [0xfe, 0xff]],
];

/** The encoding of a text that starts with `head`, under the `encoding` option. */
export function detectEncoding(head: Uint8Array, label: string): Encoding {
  const named = label === "auto" ? undefined : encodingName(label);
  // Asking for UTF-8 by name is asking for RFC 8259 to the letter: a BOM stays in the text, and is refused there.
  if (named === "utf-8") return PLAIN_UTF8;
  if (head[0] === 0 || head[0] >= 0xef) {
    // As in the WHATWG Encoding Standard, a BOM outranks a label.
    for (const [name, mark] of MARKS) {
      if (mark.every((byte, at) => head[at] === byte)) return { name, bomLength: mark.length };
    }
  }
  const name = named ?? nameByNulPattern(head);
  return name === undefined ? PLAIN_UTF8 : { name, bomLength: 0 };
}

/** Whether an encoding is none of UTF-8, UTF-16 and UTF-32. */
export function isLegacy(name: string): boolean {
  return !name.startsWith("utf-");
}

/** JSON starts with an ASCII character, so the NULs around it tell the width and byte order (RFC 4627, section 3). */
function nameByNulPattern(head: Uint8Array): string | undefined {
  if (head.length < 2 || head.length === 3) return undefined;
  if (head[0] !== 0) {
    if (head[1] !== 0) return undefined;
    return head[2] === 0 && head[3] === 0 ? "utf-32le" : "utf-16le";
  }
  if (head[1] !== 0) return "utf-16be";
  return head[2] === 0 && head[3] !== 0 ? "utf-32be" : undefined;
}

function encodingName(label: string): string {
  const utf32 = /^utf-?32(le|be)?$/i.exec(label);
  if (utf32) return `utf-32${utf32[1]?.toLowerCase() ?? "le"}`;
  try {
    return new TextDecoder(label).encoding;
  } catch {
    throw new TypeError(`Unknown encoding ${JSON.stringify(label)}; expected "auto" or a label such as "windows-1252"`);
  }
}
