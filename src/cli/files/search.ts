// Finds files in folders and by globs. Neither follows a symbolic link, which could lead out of the project.
import { type Dirent, readdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { SkipRules } from "../../project/gitignore.js";
import type { Selection } from "./selection.js";

type OnUnreadable = (folder: string, error: unknown) => void;

/** The JSON files in a folder and below it, in order of name. */
export async function searchFolder(root: string, selection: Selection, onUnreadable: OnUnreadable): Promise<string[]> {
  const files: string[] = [];
  await walk(root, selection, onUnreadable, (path, isSkipped) => {
    if (!selection.isJson(path)) selection.passOver(path, isSkipped);
    else if (!isSkipped()) files.push(path);
  });
  return files.sort();
}

/** Visits the files of each folder that is not skipped. Most are of no interest, so their own rules are asked on demand. */
export async function walk(
  root: string,
  selection: Selection,
  onUnreadable: OnUnreadable,
  visit: (path: string, isSkipped: () => boolean) => void,
): Promise<void> {
  const pending: { folder: string; name: string; outer?: SkipRules }[] = [{ folder: root, name: "" }];
  for (const { folder, name, outer } of pending) {
    let entries: Dirent[] = [];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      onUnreadable(folder, error);
    }
    const mayHaveRules = entries.some((entry) => entry.name.startsWith("."));
    const rules = outer?.within(name, mayHaveRules) ?? SkipRules.at(root);
    await selection.settings.enter(folder);
    // Joining each path costs more than reading the folder does.
    const prefix = join(folder, "_").slice(0, -1);
    for (const entry of entries) {
      const path = prefix + entry.name;
      const isFolder = entry.isDirectory();
      const isSkipped = (): boolean => rules.skips(entry.name, isFolder) || selection.excludes(path, isFolder);
      if (entry.isFile()) visit(path, isSkipped);
      else if (isFolder && !isSkipped()) pending.push({ folder: path, name: entry.name, outer: rules });
    }
  }
}

/** The files that a glob matches, in order of name, or nothing if the text is no glob. */
export async function searchGlob(text: string, selection: Selection): Promise<string[] | undefined> {
  const { globSync, isDynamicPattern } = await import("tinyglobby");
  const steps = text.replaceAll(sep, "/").split("/");
  const fixed = steps.findIndex((step) => isDynamicPattern(step));
  if (fixed < 0) return undefined;
  const base = fixed === 0 ? "." : `${steps.slice(0, fixed).join("/")}/`;
  if (!(await selection.start(base, true))) return [];
  const rules = SkipRules.at(base);
  const ignore = ["**/node_modules/**", "**/.git/**"];
  const options = { cwd: base, dot: true, expandDirectories: false, followSymbolicLinks: false, ignore };
  const paths = globSync(steps.slice(fixed).join("/"), options)
    .map((path) => join(base, path))
    .filter((path) => !rules.skipsPath(path));
  for (const folder of new Set(paths.map(dirname))) await selection.settings.enter(folder);
  const kept = paths.filter((path) => !selection.excludes(path, false));
  selection.excluded += paths.length - kept.length;
  return kept.sort();
}
