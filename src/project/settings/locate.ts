// Finds settings files without reading them, so that a run that has none loads nothing more.
import { dirname, join, resolve } from "node:path";
import { Disk } from "../disk.js";

export const SETTINGS_NAME = "jsonspan.json";

/** Where settings come from. */
export interface ProjectOptions {
  /** The settings file for every file, or `false` for none. By default each file has the nearest one above it. */
  readonly config?: string | false;
  /** For files that are not trusted: nothing outside these folders is read, and nothing is downloaded. */
  readonly within?: readonly string[];
}

export class SettingsLocator {
  readonly disk: Disk;
  readonly config: string | false | undefined;
  private readonly nearest = new Map<string, string | undefined>();

  constructor({ config, within }: ProjectOptions) {
    this.disk = new Disk(within);
    this.config = config ? resolve(config) : config === false ? false : undefined;
  }

  /** The settings file for the files in a folder, both as absolute paths. */
  fileFor(folder: string): string | undefined {
    if (this.config !== undefined) return this.config || undefined;
    if (!this.nearest.has(folder)) {
      const [here, above] = [join(folder, SETTINGS_NAME), dirname(folder)];
      this.nearest.set(folder, this.disk.hasFile(here) ? here : above === folder ? undefined : this.fileFor(above));
    }
    return this.nearest.get(folder);
  }

  forget(): void {
    this.nearest.clear();
  }
}
