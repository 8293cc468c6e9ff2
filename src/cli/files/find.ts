import { realpathSync, statSync } from "node:fs";
import { resolve } from "node:path";
import { unreadable } from "./chunks.js";
import { STANDARD_INPUT } from "./input-file.js";
import type { Selection } from "./selection.js";
import { isSettingsError } from "./settings.js";

type OnError = (path: string, error: Error) => void;

export interface FoundFile {
  readonly path: string;
  /** Whether it is known to be no pipe or device. */
  readonly isRegular: boolean;
}

/** The files that some paths, folders and globs stand for, each once. If any has broken settings, there are none. */
export async function findFiles(
  paths: readonly string[],
  selection: Selection,
  onError: OnError,
): Promise<FoundFile[]> {
  const found = new Map<string, FoundFile>();
  for (const path of paths) {
    try {
      for (const file of await expand(path, selection, onError)) {
        if (selection.ignoresUnknown && file.path !== STANDARD_INPUT && !selection.isJson(file.path)) continue;
        // One search follows no link, and so cannot meet a file twice.
        const key = paths.length === 1 || file.path === STANDARD_INPUT ? file.path : identityOf(file.path);
        if (!found.has(key)) found.set(key, file);
      }
    } catch (error) {
      onError(path, error instanceof Error && !("syscall" in error) ? error : unreadable(error));
      if (isSettingsError(error)) return [];
    }
  }
  const files = [...found.values()];
  selection.took(files.map(({ path }) => path));
  return files;
}

/** The same for every path to one file. Hard links count as separate files, since replacing one leaves the others. */
function identityOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return resolve(path);
  }
}

/** A name that exists is never read as a glob, so `[id].json` is that file. */
async function expand(path: string, selection: Selection, onError: OnError): Promise<FoundFile[]> {
  if (path === STANDARD_INPUT) return [{ path, isRegular: false }];
  const stats = statSync(path, { throwIfNoEntry: false });
  if (stats !== undefined && !(await selection.start(path, stats.isDirectory()))) return [];
  if (stats !== undefined && !stats.isDirectory()) return [{ path, isRegular: stats.isFile() }];
  const { searchFolder, searchGlob } = await import("./search.js");
  const { excluded } = selection;
  const files = stats
    ? await searchFolder(path, selection, (folder, error) => onError(folder, unreadable(error)))
    : ((await searchGlob(path, selection)) ?? [path]);
  if (files.length > 0 || selection.ignoresUnknown || selection.excluded > excluded) {
    return files.map((file) => ({ path: file, isRegular: stats !== undefined }));
  }
  const nothing = stats ? "Found no JSON file in this folder" : "No file matches this pattern";
  const skipped = selection.mayExclude ? "node_modules, exclusions" : "node_modules";
  throw new Error(
    [`${nothing}, outside ${skipped} and what .gitignore names`, ...selection.passedOverNote()].join("; "),
  );
}
