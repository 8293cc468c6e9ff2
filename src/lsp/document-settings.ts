import type { TextDocument } from "vscode-languageserver-textdocument";
import { type Dialect, describeFile, type ReadOptions } from "../index.js";
import { type FileSettings, type Project, pathBelow, pathOf, SettingsError } from "../project/index.js";
import type { Settings } from "./settings.js";

/** What the editor's settings, `jsonspan.json` and the language id together say about one document. */
export interface DocumentSettings {
  /** The document's path, if it is a file. */
  readonly path: string | undefined;
  /** The innermost workspace folder around the file. */
  readonly folder: string | undefined;
  readonly read: ReadOptions & { readonly dialect: Dialect };
  readonly isLines: boolean;
  /** Codes that are neither shown nor fixed. */
  readonly ignore: readonly string[];
  /** An excluded file gets no diagnostics and is not formatted. */
  readonly isExcluded: boolean;
  /** Why the file's `jsonspan.json` was passed over, if it was. */
  readonly error: SettingsError | undefined;
}

const DIALECT_IDS: Record<string, Dialect | undefined> = { jsonc: "jsonc", json5: "json5", snippets: "jsonc" };
const LINES_IDS = ["jsonl", "jsonlines", "ndjson"];

/** `folders` are the paths of the workspace's roots. */
export function settingsOf(
  { uri, languageId }: TextDocument,
  project: Project,
  settings: Settings,
  folders: readonly string[],
): DocumentSettings {
  const path = pathOf(uri);
  const around = path === undefined ? [] : folders.filter((folder) => pathBelow(folder, path) !== undefined);
  const folder = around.sort((a, b) => b.length - a.length).at(0);
  let file: FileSettings | undefined;
  let isExcluded = false;
  let error: SettingsError | undefined;
  try {
    isExcluded = path !== undefined && project.isExcluded(path, folder);
    file = path === undefined || isExcluded ? undefined : project.settingsFor(path);
  } catch (thrown) {
    if (!(thrown instanceof SettingsError)) throw thrown;
    error = thrown;
  }
  // Editors call tsconfig.json or data.jsonl plain "json", so that id leaves the choice to the name.
  const named = file?.description ?? describeFile(uri.replace(/[?#].*/, ""));
  const dialect =
    file?.file !== undefined && named.dialect === "json5" ? "json5" : (DIALECT_IDS[languageId] ?? named.dialect);
  const { ignore = [], duplicateKeys, loneSurrogates } = file?.check ?? {};
  return {
    path,
    folder,
    read: { dialect, duplicateKeys, loneSurrogates },
    isLines: named.lines || LINES_IDS.includes(languageId),
    ignore: [...settings.ignore, ...ignore],
    isExcluded,
    error,
  };
}
