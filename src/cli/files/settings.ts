// The settings of one run. Reading a settings file takes the schema evaluator, which is loaded only if there is one.
import { dirname, resolve } from "node:path";
import type { Project } from "../../project/project.js";
import { defaultSettings, type FileSettings } from "../../project/settings/defaults.js";
import { SettingsLocator } from "../../project/settings/locate.js";
import type { SettingsError } from "../../project/settings/read.js";

/** `--config FILE` and `--no-config`. */
export interface SettingsFlags {
  readonly config?: string | false;
}

let settings: RunSettings | undefined;

export function runSettings({ config }: SettingsFlags): RunSettings {
  if (settings === undefined || settings.config !== config) settings = new RunSettings(config);
  return settings;
}

/**
 * The settings of every file in a run. Await `enter` for a path's folder before calling the synchronous methods with
 * it.
 */
export class RunSettings {
  private readonly locator: SettingsLocator;
  private loaded: Project | undefined;
  private lastFolder: string | undefined;

  constructor(readonly config: string | false | undefined) {
    this.locator = new SettingsLocator({ config });
  }

  /** Whether a settings file has been met. */
  get exist(): boolean {
    return this.loaded !== undefined;
  }

  async project(): Promise<Project> {
    const { Project } = await import("../../project/project.js");
    this.loaded ??= new Project({ config: this.config });
    return this.loaded;
  }

  async enter(folder: string): Promise<void> {
    // Files come folder by folder, and resolving a path costs as much as formatting a small file.
    if (folder === this.lastFolder) return;
    this.lastFolder = folder;
    if (this.loaded === undefined && this.locator.fileFor(resolve(folder)) !== undefined) await this.project();
  }

  /** `enter` for a file's folder. Standard input has none, and no settings but those of `--config`. */
  async enterFolderOf(path: string | undefined): Promise<void> {
    if (path !== undefined || this.config) await this.enter(dirname(path ?? "."));
  }

  of(path: string | undefined): FileSettings {
    return this.loaded?.settingsFor(path) ?? defaultSettings(path ?? "");
  }

  includes(path: string): boolean {
    return this.loaded?.isIncluded(path) ?? false;
  }

  excludes(path: string, from: string, isFolder: boolean): boolean {
    return this.loaded?.isExcluded(path, from, isFolder) ?? false;
  }
}

/**
 * Whether an error is a `SettingsError`. It goes by name, because that class is loaded only if there is a settings
 * file.
 */
export function isSettingsError(error: unknown): error is SettingsError {
  return error instanceof Error && error.name === "SettingsError";
}
