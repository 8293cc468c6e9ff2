// The patterns of .gitignore, as the settings file and --exclude take them.
import { parse } from "node:path";
import ignore from "ignore";
import { pathBelow } from "./disk.js";

/** Tests a relative path with `/` between its steps. A folder's path ends in `/`. */
export type PathMatcher = (path: string) => boolean;

/** Whether the last pattern that matches a path, or a folder around it, is not negated. A leading `./` is read as `/`. */
export function matcher(patterns: readonly string[]): PathMatcher {
  if (patterns.length === 0) return () => false;
  const anchored = patterns.map((pattern) => pattern.replace(/^(!?)\.\//, "$1/"));
  const rules = ignore({ ignorecase: false, allowRelativePaths: true }).add(anchored);
  return (path) => rules.ignores(path);
}

/**
 * A path as patterns that were written in `folder` see it. One that is outside that folder is taken from the current
 * folder, or failing that from the root, so that a pattern such as `fixtures/` matches it too.
 */
export function seenFrom(folder: string, path: string): string {
  return pathBelow(folder, path) ?? pathBelow(process.cwd(), path) ?? (pathBelow(parse(path).root, path) as string);
}
