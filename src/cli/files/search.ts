// Finds files in folders and by globs. Neither follows a symbolic link, which could lead out of the project.
import { type Dirent, readdirSync } from "node:fs";
import { join, sep } from "node:path";
import { describeFile } from "../../index.js";
import { SkipRules } from "../../project/gitignore.js";

const JSON_NAME = /\.(?:json[c5l]?|ndjson)(?:\.gz)?$/i;

/** The JSON files in a folder and below it, in order of name. */
export function searchFolder(root: string, onUnreadable: (folder: string, error: unknown) => void): string[] {
  const files: string[] = [];
  const pending = [{ folder: root, rules: SkipRules.at(root) }];
  for (const { folder, rules } of pending) {
    let entries: Dirent[] = [];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
    } catch (error) {
      onUnreadable(folder, error);
    }
    for (const entry of entries) {
      const { name } = entry;
      const isFolder = entry.isDirectory();
      if (!(isFolder || (entry.isFile() && isJsonName(name))) || rules.skips(name, isFolder)) continue;
      if (isFolder) pending.push({ folder: join(folder, name), rules: rules.within(name) });
      else files.push(join(folder, name));
    }
  }
  return files.sort();
}

function isJsonName(name: string): boolean {
  return JSON_NAME.test(name) || describeFile(name).dialect !== "json";
}

/** The files that a glob matches, in order of name, or nothing if the text is no glob. */
export async function searchGlob(text: string): Promise<string[] | undefined> {
  const { globSync, isDynamicPattern } = await import("tinyglobby");
  const steps = text.replaceAll(sep, "/").split("/");
  const fixed = steps.findIndex((step) => isDynamicPattern(step));
  if (fixed < 0) return undefined;
  const base = fixed === 0 ? "." : `${steps.slice(0, fixed).join("/")}/`;
  const rules = SkipRules.at(base);
  const ignore = ["**/node_modules/**", "**/.git/**"];
  const options = { cwd: base, dot: true, expandDirectories: false, followSymbolicLinks: false, ignore };
  return globSync(steps.slice(fixed).join("/"), options)
    .map((path) => join(base, path))
    .filter((path) => !rules.skipsPath(path))
    .sort();
}
