import { query } from "../../src/query/index.js";

export const texts = (subject, source, options) => query(subject, source, options).map(({ text }) => text);

export const pointers = (subject, source, options) => query(subject, source, options).map(({ pointer }) => pointer);

export async function collect(iterable) {
  const all = [];
  for await (const item of iterable) all.push(item);
  return all;
}

/** A text in chunks whose sizes repeat. Chunks of bytes all use one buffer, as a file reader's may. */
export function* chunked(input, sizes) {
  const buffer = new Uint8Array(Math.max(...sizes));
  for (let at = 0, turn = 0; at < input.length; turn++) {
    const chunk = input.slice(at, at + sizes[turn % sizes.length]);
    at += chunk.length;
    if (typeof chunk !== "string") buffer.fill(0).set(chunk);
    yield typeof chunk === "string" ? chunk : buffer.subarray(0, chunk.length);
  }
}
