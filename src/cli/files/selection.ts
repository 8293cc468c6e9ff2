import { resolve } from "node:path";
import { isInside } from "../../project/disk.js";
import type { PathMatcher } from "../../project/patterns.js";
import { counted } from "../terminal/index.js";
import { hasJsonName, otherJsonKind } from "./names.js";
import { type RunSettings, runSettings, type SettingsFlags } from "./settings.js";

/** The flags that choose among the files. */
export interface FindFlags extends SettingsFlags {
  readonly ignoreUnknown?: boolean;
  readonly exclude?: readonly string[];
  /**
   * Not a flag: whether the settings' `exclude` holds for a path that is named, too. It does in a command that a commit
   * hook runs on every staged file. In any other, naming a path asks for it.
   */
  readonly excludesNamed?: boolean;
}

/** Decides which files a run takes, and counts those that its summary has to mention. */
export class Selection {
  /** Paths that were named, and left out. */
  excluded = 0;
  readonly settings: RunSettings;
  readonly ignoresUnknown: boolean;
  /** By their ending or name: files that a search left out, though they hold JSON. */
  private readonly passedOver = new Map<string, Set<string>>();
  private matchesFlag: PathMatcher | undefined;
  /** The outermost folder whose settings file may exclude a path, or `undefined` if settings exclude nothing here. */
  private top: string | undefined;

  constructor(private readonly flags: FindFlags) {
    this.settings = runSettings(flags);
    this.ignoresUnknown = flags.ignoreUnknown === true;
  }

  get mayExclude(): boolean {
    return this.flags.exclude !== undefined || this.settings.exist;
  }

  /** Starts on a path that the user named, and tells whether it is to be taken. */
  async start(path: string, isFolder: boolean): Promise<boolean> {
    const { exclude, excludesNamed } = this.flags;
    if (exclude !== undefined) this.matchesFlag ??= await flagMatcher(exclude);
    this.top = isFolder && !isInside(process.cwd(), resolve(path)) ? path : ".";
    await this.settings.enterFolderOf(path);
    // The settings around a project, such as those of a repository that holds it as a fixture, do not exclude it.
    if (isFolder && isInside(resolve(path), process.cwd())) return true;
    if (!excludesNamed && this.settings.excludes(path, this.top, isFolder)) this.top = undefined;
    if (!this.excludes(path, isFolder)) return true;
    this.excluded++;
    return false;
  }

  excludes(path: string, isFolder: boolean): boolean {
    if (this.matchesFlag?.(isFolder ? `${path}/` : path)) return true;
    return this.top !== undefined && this.settings.excludes(path, this.top, isFolder);
  }

  /** Whether a file's name, or the settings, say that it holds JSON. */
  isJson(path: string): boolean {
    return hasJsonName(path) || this.settings.includes(path);
  }

  /** Notes a file that a search does not take. `isSkipped` tells if it would have been left out anyway. */
  passOver(path: string, isSkipped: () => boolean): void {
    const kind = otherJsonKind(path);
    if (kind === undefined || isSkipped()) return;
    this.passedOver.set(kind, (this.passedOver.get(kind) ?? new Set<string>()).add(resolve(path)));
  }

  /** What the summary says of the files that were passed over, if any were. */
  passedOverNote(): string[] {
    const kinds = [...this.passedOver].sort(([a, x], [b, y]) => y.size - x.size || (a < b ? -1 : 1));
    const counts = kinds.map(([kind, { size }]) => counted(size, `${kind} file`));
    const advice = this.settings.exist ? 'see "include" in jsonspan.json' : "jsonspan init includes such files";
    return counts.length === 0 ? [] : [`passed over ${counts.join(", ")} (${advice})`];
  }

  /** Removes files from the count of those passed over, because another argument selected them after all. */
  took(paths: readonly string[]): void {
    for (const [kind, passed] of this.passedOver) {
      for (const path of paths) passed.delete(resolve(path));
      if (passed.size === 0) this.passedOver.delete(kind);
    }
  }
}

/** `--exclude`, whose patterns are from the current folder. */
async function flagMatcher(patterns: readonly string[]): Promise<PathMatcher> {
  const { matcher, seenFrom } = await import("../../project/patterns.js");
  const matches = matcher(patterns);
  return (path) => matches(seenFrom(process.cwd(), resolve(path)) + (path.endsWith("/") ? "/" : ""));
}
