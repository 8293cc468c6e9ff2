// Downloads on disk. Each is two files, named by the SHA-256 of its address: the body, and beside it a record of the response.
import { createHash, randomUUID } from "node:crypto";
import { mkdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import { homedir } from "node:os";
import { join } from "node:path";

/** A response that was kept. */
export interface Download {
  /** Where it came from, after any redirects. */
  readonly uri: string;
  readonly text: Uint8Array;
  readonly etag?: string;
  readonly lastModified?: string;
  /** Until when it may be used without asking the server, in milliseconds since 1970. */
  readonly freshUntil: number;
}

/** `JSONSPAN_CACHE_DIR`, or else the system's place for caches. */
export function defaultCacheFolder(): string {
  const { JSONSPAN_CACHE_DIR, XDG_CACHE_HOME, LOCALAPPDATA } = process.env;
  const usual = process.platform === "darwin" ? join(homedir(), "Library", "Caches") : join(homedir(), ".cache");
  const system = XDG_CACHE_HOME || (process.platform === "win32" && LOCALAPPDATA) || usual;
  return JSONSPAN_CACHE_DIR || join(system, "jsonspan");
}

export class DownloadCache {
  constructor(private readonly folder: string) {}

  /** The file that holds a download's body. */
  pathOf(address: string): string {
    return join(this.folder, `${sha256(address)}.json`);
  }

  /** A body that is not the one in its record, as after a crash or a race between two runs, counts as missing. */
  get(address: string): Download | undefined {
    try {
      const path = this.pathOf(address);
      const { digest, ...record } = JSON.parse(readFileSync(`${path}.response`, "utf8"));
      const text = readFileSync(path);
      return digest === sha256(text) ? { ...record, text } : undefined;
    } catch {
      return undefined;
    }
  }

  /** A cache that cannot be written, as in a container with no home folder, costs only another download. */
  set(address: string, { text, ...record }: Download): void {
    try {
      mkdirSync(this.folder, { recursive: true, mode: 0o700 });
      writeWhole(this.pathOf(address), text);
      writeWhole(`${this.pathOf(address)}.response`, JSON.stringify({ ...record, digest: sha256(text) }));
    } catch {}
  }
}

/** Writes a file so that no reader sees a part of it. A link of that name is replaced, and not followed. */
export function writeWhole(path: string, content: string | Uint8Array): void {
  const copy = `${path}.${randomUUID()}.tmp`;
  try {
    writeFileSync(copy, content);
    renameSync(copy, path);
  } finally {
    rmSync(copy, { force: true });
  }
}

export function sha256(content: string | Uint8Array): string {
  return createHash("sha256").update(content).digest("hex");
}
