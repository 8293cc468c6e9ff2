import { finished } from "node:stream/promises";
import { createGunzip, type Gunzip } from "node:zlib";

const CHUNK_BYTES = 0x40000;
/** Deflate expands by a thousand at most, so this much input gives at most about 32 MB of output to hold. */
const STEP_BYTES = 0x8000;

/**
 * Decompresses every member of a gzip file. Node's decompressor stops without a word at a NUL after a member, taking
 * it for a tape's padding. Here the padding is skipped, and whatever follows it has to be another member.
 */
export async function* gunzip(chunks: AsyncIterable<Uint8Array>): AsyncGenerator<Uint8Array> {
  const output: Uint8Array[] = [];
  const open = (): Gunzip => createGunzip({ chunkSize: CHUNK_BYTES }).on("data", (bytes) => output.push(bytes));
  let stream: Gunzip | undefined = open();
  try {
    for await (const chunk of chunks) {
      for (let at = 0; at < chunk.length; ) {
        if (stream === undefined) {
          while (chunk[at] === 0) at++;
          if (at === chunk.length) break;
          stream = open();
        }
        const step = chunk.subarray(at, at + STEP_BYTES);
        const ready = output.splice(0);
        const writing = write(stream, step);
        // The next step is decompressed on another thread while this output is used, and may fail before it is awaited.
        writing.catch(() => undefined);
        yield* ready;
        const taken = await writing;
        at += taken;
        if (taken < step.length) {
          await finished(stream.end());
          stream = undefined;
        }
      }
      yield* output.splice(0);
    }
    if (stream !== undefined) await finished(stream.end());
    yield* output;
  } finally {
    stream?.destroy();
  }
}

/** Gives the number of bytes that the stream took: fewer than all if it has stopped at padding. */
function write(stream: Gunzip, bytes: Uint8Array): Promise<number> {
  const before = stream.bytesWritten;
  return new Promise((resolve, reject) => {
    stream.once("error", reject);
    stream.write(bytes, (error) => {
      if (error) return reject(error);
      stream.off("error", reject);
      resolve(stream.bytesWritten - before);
    });
  });
}
