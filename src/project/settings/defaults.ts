import { describeFile, type FileDescription, type FormatOptions } from "../../index.js";
import type { CheckSettings } from "./read.js";

/** What the settings say about one file, with the overrides applied. */
export interface FileSettings {
  /** The settings file, if there is one. */
  readonly file: string | undefined;
  /** How the file is read. */
  readonly description: FileDescription;
  readonly check: CheckSettings;
  readonly format: FormatOptions;
  /** The URI of the schema that a rule gives it, or `null` if a rule says that it has none. */
  readonly schema?: string | null;
  /** The URI of the catalogue. */
  readonly catalog?: string;
}

/** The settings of a file that has no settings file. */
export function defaultSettings(path: string): FileSettings {
  return { file: undefined, description: describeFile(path), check: { ignore: [] }, format: {} };
}
