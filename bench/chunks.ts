/** Views of some bytes, as a stream would deliver them. */
export function* chunksOf(bytes: Uint8Array, size = 0x10000): Generator<Uint8Array> {
  for (let at = 0; at < bytes.length; at += size) yield bytes.subarray(at, at + size);
}
