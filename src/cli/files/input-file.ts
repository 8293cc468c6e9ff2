import { readFileSync, statSync } from "node:fs";
import { type Document, JsonLimitError, type Limits, parse, type ReadOptions } from "../../index.js";
import { defaultSettings, type FileSettings } from "../../project/settings/defaults.js";
import type { DocumentsOptions } from "../../stream/index.js";
import { reasonOf } from "../exit.js";
import { type Chunks, gather, readChunks, readIfSmall, readInPlace, unreadable } from "./chunks.js";
import type { FindFlags } from "./selection.js";

/** The flags of every command that reads JSON. */
export interface ReadFlags extends Omit<ReadOptions, "limits">, Limits, FindFlags {
  readonly lines?: boolean;
  readonly framing?: "lines" | "concatenated" | "json-seq";
  readonly stdinFilepath?: string;
}

/** How the documents of an input that has several are told apart. */
export type Framing = NonNullable<DocumentsOptions["framing"]>;

export const STANDARD_INPUT = "-";

/** Input up to this size is held whole, so that every error is found and can be drawn. More is streamed. */
const ORDINARY_BYTES = 0x1000000;
/** The library's default `maxBytes`, and the most that it can hold whatever the limit. */
const DEFAULT_MAX_BYTES = 0x40000000;
const MOST_BYTES = 0x7fffffff;
/** A pipe that stays open this long is taken to be live, and its lines are answered as they come. */
const LIVE_AFTER_MS = 1000;

/** A file or standard input, with how to read it. Unless it is held, its content can be gone through only once. */
export class InputFile {
  readonly name: string;
  /** Where it is read from. Standard input has none. */
  readonly path: string | undefined;
  /** The path that decides how it is read: its own, or for standard input that of `--stdin-filepath`. */
  readonly nominalPath: string | undefined;
  readonly settings: FileSettings;
  /** Whether it is standard input that stands for an excluded file, and so is to be passed on as it is. */
  isExcluded = false;
  options: ReadOptions;
  /** An input with no framing is one document. */
  readonly framing: Framing | undefined;
  /** The content, once it is held whole. */
  text: Uint8Array | undefined;
  private readonly gzip: boolean;

  constructor(
    path: string,
    flags: ReadFlags & { readonly settings?: FileSettings },
    private readonly isRegular = false,
    private readonly ordinaryBytes = ORDINARY_BYTES,
  ) {
    this.path = path === STANDARD_INPUT ? undefined : path;
    this.nominalPath = this.path ?? flags.stdinFilepath;
    this.name = this.nominalPath ?? "<stdin>";
    this.settings = flags.settings ?? defaultSettings(this.name);
    const { dialect, lines, gzip } = this.settings.description;
    const { encoding, duplicateKeys, loneSurrogates, maxDepth, maxBytes, maxTokenBytes, maxDiagnostics } = flags;
    const limits = { maxDepth, maxBytes, maxTokenBytes, maxDiagnostics };
    this.options = { dialect: flags.dialect ?? dialect, encoding, duplicateKeys, loneSurrogates, limits };
    const framing = flags.framing === "json-seq" ? "sequence" : flags.framing;
    this.framing = framing ?? ((flags.lines ?? lines) ? "lines" : undefined);
    this.gzip = gzip;
  }

  /** The whole content, within `maxBytes`. */
  async whole(): Promise<Uint8Array> {
    const content = await this.wholeIfAllowed();
    if (content instanceof Uint8Array) return content;
    throw this.tooLarge();
  }

  /** The whole content if it is within `maxBytes`, or else its chunks. */
  wholeIfAllowed(): Promise<Uint8Array | Chunks> {
    return this.read(this.maxBytes);
  }

  /** The error for content that has to be held, and is past `maxBytes`. */
  tooLarge(): JsonLimitError {
    const most = this.maxBytes;
    const advice = most < MOST_BYTES ? "raise --max-bytes to allow it" : "no more can be held, whatever --max-bytes is";
    return new JsonLimitError({ code: "max-bytes", message: `The input is larger than ${most} bytes; ${advice}` });
  }

  /** The whole content if it is of ordinary size, or else its chunks. Giving `--max-bytes` asks for it to be held. */
  content(mayBeLive = this.framing !== undefined): Promise<Uint8Array | Chunks> {
    if (this.framing === undefined && this.options.limits?.maxBytes !== undefined) return this.whole();
    return this.read(this.ordinaryBytes, mayBeLive && this.path === undefined ? LIVE_AFTER_MS : undefined);
  }

  /** The one document, or each of those that the framing tells apart. */
  async documents(
    recovery?: Pick<DocumentsOptions, "recover" | "ignore" | "onError">,
  ): Promise<Iterable<Document> | AsyncIterable<Document>> {
    if (this.framing === undefined) return [parse(await this.whole(), this.options)];
    const { documents } = await import("../../stream/index.js");
    return documents(await this.content(), { ...this.options, ...recovery, framing: this.framing });
  }

  /** Replaces the file's content. */
  async replace(text: Uint8Array): Promise<void> {
    const { replaceFile } = await import("./replace.js");
    try {
      await replaceFile(this.path as string, this.gzip ? (await import("node:zlib")).gzipSync(text) : text);
    } catch (error) {
      throw new Error(`Cannot write it, so it is unchanged: ${reasonOf(error)}`);
    }
  }

  private get maxBytes(): number {
    return Math.min(this.options.limits?.maxBytes ?? DEFAULT_MAX_BYTES, MOST_BYTES);
  }

  private async read(most: number, patienceMs?: number): Promise<Uint8Array | Chunks> {
    if (this.text !== undefined) return this.text;
    if (this.options.encoding?.toLowerCase().includes("big5")) await useStandardDecoder();
    const content =
      this.readPlainFile(most) ?? (await gather(readChunks(this.path, this.name, this.gzip), most, patienceMs));
    if (content instanceof Uint8Array) this.text = content;
    return content;
  }

  /** A regular file tells its size, so nothing has to be read to choose. */
  private readPlainFile(most: number): Uint8Array | Chunks | undefined {
    if (this.path === undefined || this.gzip) return undefined;
    try {
      const small = this.isRegular ? readIfSmall(this.path) : undefined;
      if (small !== undefined && small.length <= most) return small;
      const stats = statSync(this.path);
      if (!stats.isFile()) return undefined;
      return stats.size > most ? readInPlace(this.path, stats.size) : readFileSync(this.path);
    } catch (error) {
      throw unreadable(error);
    }
  }
}

/**
 * The library takes characters from the host's `TextDecoder`, and Node's lacks Big5's Hong Kong supplement. Where the
 * package cannot be loaded, as in Node 22.11, the library refuses those characters.
 */
async function useStandardDecoder(): Promise<void> {
  const standard = await import("@exodus/bytes/encoding.js").catch(() => undefined);
  if (standard !== undefined) Object.assign(globalThis, { TextDecoder: standard.TextDecoder });
}
