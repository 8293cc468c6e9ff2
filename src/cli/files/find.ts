import { statSync } from "node:fs";
import { resolve } from "node:path";
import { unreadable } from "./chunks.js";
import { STANDARD_INPUT } from "./input-file.js";

type OnFailure = (path: string, error: Error) => void;

/** The files that some paths, folders and globs stand for, each once. */
export async function findFiles(paths: readonly string[], onFailure: OnFailure): Promise<string[]> {
  const found = new Map<string, string>();
  for (const path of paths) {
    try {
      for (const file of await expand(path, onFailure)) {
        const key = file === STANDARD_INPUT ? file : resolve(file);
        if (!found.has(key)) found.set(key, file);
      }
    } catch (error) {
      onFailure(path, error instanceof Error && !("syscall" in error) ? error : unreadable(error));
    }
  }
  return [...found.values()];
}

/** A name that exists is never read as a glob, so `[id].json` is that file. */
async function expand(path: string, onFailure: OnFailure): Promise<string[]> {
  if (path === STANDARD_INPUT) return [path];
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats !== undefined && !stats.isDirectory()) return [path];
  const { searchFolder, searchGlob } = await import("./search.js");
  const files = stats
    ? searchFolder(path, (folder, error) => onFailure(folder, unreadable(error)))
    : ((await searchGlob(path)) ?? [path]);
  if (files.length > 0) return files;
  const finding = stats ? "Found no JSON file in this folder" : "No file matches this pattern";
  throw new Error(`${finding}, outside node_modules and what .gitignore names`);
}
