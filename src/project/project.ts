import { basename, dirname, resolve } from "node:path";
import { detectFormat, type FormatOptions, type Subject } from "../index.js";
import { type Disk, isInside } from "./disk.js";
import { EditorConfigs } from "./editorconfig.js";
import { defaultSettings, type FileSettings } from "./settings/defaults.js";
import { SettingsFile } from "./settings/file.js";
import { type ProjectOptions, SETTINGS_NAME, SettingsLocator } from "./settings/locate.js";
import { readSettings, SettingsError } from "./settings/read.js";

/** The files whose change calls for `Project.forget`. */
export const WATCHED_NAMES: readonly string[] = [SETTINGS_NAME, ".editorconfig"];

/** Files that a package manager writes, always expanded, with the indent that it gives one that has none. */
const PACKAGE_MANAGER_INDENTS = new Map([
  ["package.json", 2],
  ["package-lock.json", 2],
  ["npm-shrinkwrap.json", 2],
  ["deno.lock", 2],
  ["flake.lock", 2],
  ["packages.lock.json", 2],
  ["composer.json", 4],
  ["composer.lock", 4],
  ["Pipfile.lock", 4],
]);

/** Bun expands some arrays and not others by what they mean, which no layout of ours can do. */
const BUN_LOCK = "bun.lock";

/** The settings of every file, read when first needed and then kept. Each method throws a `SettingsError` if they are broken. */
export class Project {
  readonly disk: Disk;
  private readonly locator: SettingsLocator;
  private readonly files = new Map<string, SettingsFile | SettingsError>();
  private editorConfigs: EditorConfigs;

  constructor(options: ProjectOptions = {}) {
    this.locator = new SettingsLocator(options);
    this.disk = this.locator.disk;
    this.editorConfigs = new EditorConfigs(this.disk);
  }

  /** The settings of a file. A text with no path has only those of `config` that hold for all files. */
  settingsFor(path: string | undefined): FileSettings {
    const file = path === undefined ? undefined : resolve(path);
    const found = file === undefined ? this.locator.config || undefined : this.locator.fileFor(dirname(file));
    return found === undefined ? defaultSettings(file ?? "") : this.open(found).settingsFor(file);
  }

  isSettingsFile(path: string): boolean {
    return basename(path) === SETTINGS_NAME || resolve(path) === this.locator.config;
  }

  /** Whether `include` names a file. */
  isIncluded(path: string): boolean {
    const file = resolve(path);
    const found = this.locator.fileFor(dirname(file));
    return found !== undefined && this.open(found).includes(file);
  }

  /**
   * Whether `exclude` names a path, in its own settings or in any that a search from the folder `from` would meet on the
   * way to it. The outer ones are asked first, so a broken settings file in an excluded folder is never read.
   */
  isExcluded(path: string, from?: string, isFolder = false): boolean {
    const target = resolve(path);
    const top = from === undefined ? undefined : resolve(from);
    const files: string[] = [];
    for (let file = this.locator.fileFor(dirname(target)); file !== undefined && file !== files[0]; ) {
      files.unshift(file);
      const above = dirname(dirname(file));
      file = top !== undefined && isInside(top, above) ? this.locator.fileFor(above) : undefined;
    }
    return files.some((file) => this.open(file).excludes(target, isFolder));
  }

  /**
   * The options to format a file with, or nothing if it is to stay as it is. `given` outranks the settings. Below those,
   * the layout `auto` takes .editorconfig and the file's name, and any other takes `fallback`.
   */
  async formatOptionsFor(
    path: string | undefined,
    content: Subject,
    given: FormatOptions = {},
    fallback: FormatOptions = {},
  ): Promise<FormatOptions | undefined> {
    const chosen = { ...this.settingsFor(path).format, ...withoutUndefined(given) };
    if ((chosen.layout ?? fallback.layout) !== "auto") return { ...fallback, ...chosen };
    if (path === undefined) return { ...chosen, layout: "auto" };
    const name = basename(path);
    if (name === BUN_LOCK) return undefined;
    const hasTabs = (): boolean => detectFormat(content, { ...chosen, indent: undefined }).indent === "tab";
    const options = {
      ...(await this.editorConfigs.optionsFor(resolve(path), hasTabs)),
      ...chosen,
      layout: "auto",
    } as const;
    const indent = PACKAGE_MANAGER_INDENTS.get(name);
    return indent === undefined ? options : { indent, ...detectFormat(content, options), layout: "expanded" };
  }

  /** Drops all that has been read. */
  forget(): void {
    this.locator.forget();
    this.files.clear();
    this.editorConfigs = new EditorConfigs(this.disk);
  }

  private open(path: string): SettingsFile {
    const file = this.files.get(path) ?? this.read(path);
    this.files.set(path, file);
    if (file instanceof SettingsError) throw file;
    return file;
  }

  private read(path: string): SettingsFile | SettingsError {
    try {
      const text = this.disk.read(path);
      if (text === undefined) throw new Error("there is no such file");
      return new SettingsFile(path, readSettings(path, text));
    } catch (error) {
      if (error instanceof SettingsError) return error;
      return new SettingsError(path, new Uint8Array(), [], `Cannot read the settings: ${(error as Error).message}`);
    }
  }
}

function withoutUndefined(options: FormatOptions): FormatOptions {
  return Object.fromEntries(Object.entries(options).filter(([, value]) => value !== undefined));
}
