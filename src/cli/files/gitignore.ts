import { existsSync, readFileSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore from "ignore";

const ALWAYS_SKIPPED = new Set(["node_modules", ".git"]);

/** What to skip in one folder: the rules of its `.gitignore`, and after them those of the folders above it. */
export class SkipRules {
  private readonly rules: ignore.Ignore | undefined;
  private readonly inner = new Map<string, SkipRules>();

  /** `name` is this folder's name in `outer`. */
  private constructor(
    private readonly folder: string,
    private readonly name = "",
    private readonly outer?: SkipRules,
  ) {
    this.rules = readRules(join(folder, ".gitignore"));
  }

  /** The rules for a folder that the user named. Naming a skipped folder asks for it, so the rules above it lapse. */
  static at(path: string): SkipRules {
    const folder = resolve(path);
    const top = topFolder(folder);
    let rules = new SkipRules(top);
    for (const name of relative(top, folder).split(sep).filter(Boolean)) {
      rules = rules.skips(name, true) ? new SkipRules(join(rules.folder, name)) : rules.within(name);
    }
    return rules;
  }

  /** The rules for a subfolder. */
  within(name: string): SkipRules {
    const rules = this.inner.get(name) ?? new SkipRules(join(this.folder, name), name, this);
    this.inner.set(name, rules);
    return rules;
  }

  skips(name: string, isFolder: boolean): boolean {
    if (isFolder && ALWAYS_SKIPPED.has(name)) return true;
    let path = isFolder ? `${name}/` : name;
    for (let level: SkipRules | undefined = this; level !== undefined; level = level.outer) {
      const verdict = level.rules?.test(path);
      if (verdict?.ignored || verdict?.unignored) return verdict.ignored;
      path = `${level.name}/${path}`;
    }
    return false;
  }

  /** Whether a file some way below this folder is skipped, or any folder on the way to it. */
  skipsPath(path: string): boolean {
    const names = relative(this.folder, path).split(sep);
    let rules: SkipRules = this;
    for (const name of names.slice(0, -1)) {
      if (rules.skips(name, true)) return true;
      rules = rules.within(name);
    }
    return rules.skips(names[names.length - 1], false);
  }
}

function readRules(file: string): ignore.Ignore | undefined {
  if (!existsSync(file)) return undefined;
  return ignore({ ignorecase: false, allowRelativePaths: true }).add(readFileSync(file, "utf8"));
}

/** The root of the repository around a folder. Outside one, the current folder if that is around it. */
function topFolder(folder: string): string {
  let top = folder;
  for (let above = folder; ; above = dirname(above)) {
    if (existsSync(join(above, ".git"))) return above;
    if (above === process.cwd()) top = above;
    if (above === dirname(above)) return top;
  }
}
