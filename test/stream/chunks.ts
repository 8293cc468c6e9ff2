// Ways to cut an input and to hand the chunks over.
import { utf8 } from "../support/engines.js";

/** Cuts an input into chunks of these sizes, over and over. */
export function cut(input, sizes = [1]) {
  const chunks = [];
  for (let at = 0; at < input.length; at += chunks.at(-1).length) {
    chunks.push(input.slice(at, at + sizes[chunks.length % sizes.length]));
  }
  return chunks;
}

/** Lends each chunk from one buffer, which is spoiled as soon as the next is asked for. */
export function* reusing(chunks) {
  const buffer = Buffer.alloc(chunks.reduce((most, chunk) => Math.max(most, chunk.length), 0));
  for (const chunk of chunks) {
    if (typeof chunk !== "string") buffer.set(chunk);
    yield typeof chunk === "string" ? chunk : buffer.subarray(0, chunk.length);
    buffer.fill(0xff);
  }
}

/** A `read(buffer)` function for chunks of bytes, or the whole text for strings. */
export function syncSource(chunks) {
  if (typeof chunks[0] === "string") return chunks.join("");
  let next = 0;
  return (buffer) => {
    const chunk = chunks[next++] ?? [];
    buffer.fill(0xff, 0, 256).set(chunk);
    return chunk.length;
  };
}

export const ENCODERS = {
  string: (text) => text,
  "string with BOM": (text) => `\ufeff${text}`,
  "utf-8": utf8,
  "utf-8 with BOM": (text) => utf8(`\ufeff${text}`),
  "utf-16le": (text) => new Uint8Array(Buffer.from(text, "utf16le")),
  "utf-16be with BOM": (text) => new Uint8Array(Buffer.from(`\ufeff${text}`, "utf16le").swap16()),
  "utf-32le": (text) => new Uint8Array(Uint32Array.from(text, (character) => character.codePointAt(0)).buffer),
};

export async function collect(iterable) {
  const all = [];
  for await (const item of iterable) all.push(item);
  return all;
}

/** `outcome` for work that may be asynchronous. */
export async function settled(run) {
  try {
    return { value: await run() };
  } catch (error) {
    if (!error.name.startsWith("Json")) throw error;
    return { error: { name: error.name, code: error.code, diagnostic: error.diagnostic } };
  }
}
