import { statSync } from "node:fs";
import { resolve } from "node:path";
import { unreadable } from "./chunks.js";
import { STANDARD_INPUT } from "./input-file.js";

type OnFailure = (path: string, error: Error) => void;

export interface FoundFile {
  readonly path: string;
  /** Whether it is known to be no pipe or device. */
  readonly isRegular: boolean;
}

/** The files that some paths, folders and globs stand for, each once. */
export async function findFiles(paths: readonly string[], onFailure: OnFailure): Promise<FoundFile[]> {
  const found = new Map<string, FoundFile>();
  for (const path of paths) {
    try {
      for (const file of await expand(path, onFailure)) {
        const key = file.path === STANDARD_INPUT ? file.path : resolve(file.path);
        if (!found.has(key)) found.set(key, file);
      }
    } catch (error) {
      onFailure(path, error instanceof Error && !("syscall" in error) ? error : unreadable(error));
    }
  }
  return [...found.values()];
}

/** A name that exists is never read as a glob, so `[id].json` is that file. */
async function expand(path: string, onFailure: OnFailure): Promise<FoundFile[]> {
  if (path === STANDARD_INPUT) return [{ path, isRegular: false }];
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats !== undefined && !stats.isDirectory()) return [{ path, isRegular: stats.isFile() }];
  const { searchFolder, searchGlob } = await import("./search.js");
  const files = stats
    ? searchFolder(path, (folder, error) => onFailure(folder, unreadable(error)))
    : ((await searchGlob(path)) ?? [path]);
  if (files.length > 0) return files.map((file) => ({ path: file, isRegular: stats !== undefined }));
  const finding = stats ? "Found no JSON file in this folder" : "No file matches this pattern";
  throw new Error(`${finding}, outside node_modules and what .gitignore names`);
}
