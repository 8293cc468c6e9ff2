/** The parts of Node's `Buffer` that move text in and out of bytes much faster than `TextEncoder` and `TextDecoder`. */
export interface HostBuffer extends Uint8Array {
  base64urlSlice?(start: number, end: number): string;
  latin1Slice(start: number, end: number): string;
  latin1Write(text: string, offset: number, length: number): number;
  ucs2Slice(start: number, end: number): string;
  ucs2Write(text: string, offset: number, length: number): number;
  utf8Slice(start: number, end: number): string;
  utf8Write(text: string, offset: number, length: number): number;
}

interface Host {
  Buffer?: {
    from(buffer: ArrayBufferLike, offset: number, length: number): Partial<HostBuffer>;
    from(text: string, encoding: "hex"): Uint8Array<ArrayBuffer>;
    allocUnsafeSlow?(length: number): Uint8Array;
  };
}

/** A `Buffer` over the same memory, where the host has a native one. Every caller has a path without it. */
export function hostBuffer(bytes: Uint8Array): HostBuffer | undefined {
  if ("ucs2Write" in bytes) return bytes as unknown as HostBuffer;
  const view = (globalThis as unknown as Host).Buffer?.from(bytes.buffer, bytes.byteOffset, bytes.length);
  return view?.ucs2Write ? (view as HostBuffer) : undefined;
}

export function decodeHex(text: string): Uint8Array<ArrayBuffer> {
  const native = (globalThis as unknown as Host).Buffer?.from(text, "hex");
  return native ?? new Uint8Array(text.length / 2).map((_, at) => Number.parseInt(text.slice(at * 2, at * 2 + 2), 16));
}

/** Below this, zeroing costs less than asking Node not to. */
const WORTH_NOT_ZEROING = 0x4000;

/** New bytes that need not be zero. The caller must overwrite every one. */
export function allocateBytes(length: number): Uint8Array {
  const raw =
    length < WORTH_NOT_ZEROING ? undefined : (globalThis as unknown as Host).Buffer?.allocUnsafeSlow?.(length);
  return raw?.buffer.byteLength === length ? new Uint8Array(raw.buffer) : new Uint8Array(length);
}

/** The same for 32-bit words. */
export function allocateWords(length: number): Int32Array {
  return new Int32Array(allocateBytes(length * 4).buffer);
}
