import { existsSync, lstatSync } from "node:fs";
import { dirname, join, relative, resolve, sep } from "node:path";
import ignore from "ignore";
import { repositoryRules, textOf } from "./git-repository.js";

const ALWAYS_SKIPPED = new Set(["node_modules", ".git"]);

/** What a search skips in one folder: what git ignores there, `node_modules` and `.git`. */
export class SkipRules {
  /** The nearest first, each with the way from its own folder down to this one. */
  private readonly levels: readonly { readonly file: IgnoreFile; readonly way: string }[];
  private readonly ignoresCase: boolean;
  private readonly inner = new Map<string, SkipRules>();

  /** `name` is this folder's name in `outer`. A repository takes no rules from the folders around it. */
  private constructor(
    private readonly folder: string,
    name = "",
    outer?: SkipRules,
    mayHaveOwn = true,
  ) {
    const repository = mayHaveOwn && existsSync(join(folder, ".git")) ? repositoryRules(folder) : undefined;
    this.ignoresCase = repository?.ignoresCase ?? outer?.ignoresCase ?? false;
    const own = mayHaveOwn ? [readGitignore(folder), repository?.patterns ?? ""] : [];
    const texts = own.filter((text) => text.trim() !== "");
    const inherited = repository === undefined ? (outer?.levels ?? []) : [];
    this.levels = [
      ...texts.map((text) => ({ file: new IgnoreFile(text, this.ignoresCase), way: "" })),
      ...inherited.map(({ file, way }) => ({ file, way: `${way}${name}/` })),
    ];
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

  /** The rules for a subfolder. A caller that has seen no `.git` or `.gitignore` in it can spare the look for them. */
  within(name: string, mayHaveOwn = true): SkipRules {
    const rules = this.inner.get(name) ?? new SkipRules(join(this.folder, name), name, this, mayHaveOwn);
    this.inner.set(name, rules);
    return rules;
  }

  /** Whether an entry of this folder is skipped. */
  skips(name: string, isFolder: boolean): boolean {
    if (isFolder && ALWAYS_SKIPPED.has(name)) return true;
    for (const { file, way } of this.levels) {
      const verdict = file.verdict(way, isFolder ? `${name}/` : name);
      if (verdict !== undefined) return verdict;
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

/** The patterns of one file. */
class IgnoreFile {
  private readonly rules: ignore.Ignore;
  private readonly byDepth = new Map<number, ignore.Ignore>();

  constructor(text: string, ignorecase: boolean) {
    this.rules = ignore({ ignorecase, allowRelativePaths: true }).add(text);
  }

  /** Whether the last pattern that matches an entry ignores it, if one matches. `way` leads to the entry's folder. */
  verdict(way: string, entry: string): boolean | undefined {
    const rules = way !== "" && this.rules.ignores(way) ? this.belowFolders(way.split("/").length - 1) : this.rules;
    const { ignored, unignored } = rules.test(way + entry);
    return ignored || unignored ? ignored : undefined;
  }

  /**
   * The `ignore` package ignores everything in an ignored folder, but a deeper .gitignore may have taken that folder
   * back with `!build/`. So the folders on the way are taken back here too, by one more pattern for each depth.
   */
  private belowFolders(depth: number): ignore.Ignore {
    let rules = this.byDepth.get(depth);
    if (rules === undefined) {
      const folders = Array.from({ length: depth }, (_, above) => `!/${"*/".repeat(above + 1)}`);
      rules = ignore({ allowRelativePaths: true }).add(this.rules).add(folders);
      this.byDepth.set(depth, rules);
    }
    return rules;
  }
}

/** Git does not follow a .gitignore that is a symbolic link. */
function readGitignore(folder: string): string {
  const file = join(folder, ".gitignore");
  return existsSync(file) && lstatSync(file).isFile() ? textOf(file) : "";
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
