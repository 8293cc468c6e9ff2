import { type Diagnostic, type Dialect, type FormatOptions, parse, type ReadOptions } from "../../index.js";
import { compileSchema } from "../../schema/index.js";
import { settingsSchema } from "./schema.js";

/** The `check` section. */
export interface CheckSettings extends Pick<ReadOptions, "duplicateKeys" | "loneSurrogates"> {
  readonly ignore: readonly string[];
  readonly denyWarnings?: boolean;
  readonly autoSchema?: boolean;
}

/** The keys that a whole settings file and each of its overrides have. */
export interface Section {
  readonly include?: readonly string[];
  readonly exclude?: readonly string[];
  readonly dialect?: Dialect;
  readonly check?: Partial<CheckSettings>;
  readonly format?: FormatOptions;
  readonly schemas?: readonly { readonly files: readonly string[]; readonly schema: string | null }[];
  readonly catalog?: string | null;
}

/** A settings file as it is written. */
export interface WrittenSettings extends Section {
  readonly overrides?: readonly (Section & { readonly files: readonly string[] })[];
}

/** A settings file cannot be used. The diagnostics point into `text`, and there are none if it could not be read. */
export class SettingsError extends Error {
  override readonly name = "SettingsError";

  constructor(
    readonly file: string,
    readonly text: Uint8Array,
    readonly diagnostics: readonly Diagnostic[],
    reason = `${diagnostics[0].message} (${file}, line ${diagnostics[0].range.start.line})`,
  ) {
    super(reason);
  }
}

/** @throws {SettingsError} With every mistake in the text. A key that is given twice is one, as half of it would be lost. */
export function readSettings(file: string, text: Uint8Array): WrittenSettings {
  const doc = parse(text, { dialect: "jsonc", duplicateKeys: "error", recover: true });
  const malformed = doc.diagnostics.filter(({ severity }) => severity === "error");
  const mistakes = malformed.length > 0 ? malformed : compileSchema(settingsSchema()).check(doc);
  // The related places are in the built-in schema, which is no file that a user could open.
  const located = mistakes.map((each) => ({ ...each, related: each.related?.filter(({ uri }) => uri === undefined) }));
  if (located.length > 0) throw new SettingsError(file, text, located);
  return doc.toJS() as WrittenSettings;
}
