import type { Association } from "./protocol.js";

/** The `jsonspan` section of the editor's settings. */
export interface Settings {
  /** The first rule whose patterns, written as in .gitignore, match a document gives it a schema. */
  readonly schemas: readonly { readonly files: readonly string[]; readonly schema: string }[];
  /** Codes that are not to be shown. */
  readonly ignore: readonly string[];
  readonly layout: (typeof LAYOUTS)[number];
  readonly width: number;
  /** Schemas for the files that no rule in `schemas` matches. */
  readonly associations: readonly Association[];
  readonly catalog: string | undefined;
  /** For each prefix of an address, the folder that serves it. */
  readonly schemaMap: Readonly<Record<string, string>>;
  readonly download: boolean;
  readonly allowHosts: readonly string[];
  /** If not, nothing outside the workspace's folders is read. */
  readonly trusted: boolean;
}

export const LAYOUTS = ["expanded", "fit", "inline", "compact", "auto"] as const;

export const DEFAULT_SETTINGS: Settings = {
  schemas: [],
  ignore: [],
  layout: "expanded",
  width: 80,
  associations: [],
  catalog: undefined,
  schemaMap: {},
  download: false,
  allowHosts: [],
  trusted: true,
};

const RULES: Record<keyof Settings, [expected: string, accepts: (value: unknown) => boolean]> = {
  schemas: ['a list of { "files": [patterns], "schema": path }', (value) => isListOf(value, isSchemaRule)],
  ignore: ["a list of codes", (value) => isListOf(value, isString)],
  layout: [`one of ${LAYOUTS.join(", ")}`, (value) => LAYOUTS.some((layout) => layout === value)],
  width: ["a whole number above 0", (value) => Number.isInteger(value) && (value as number) > 0],
  associations: ['a list of { "fileMatch": [patterns], "uri": address }', (value) => isListOf(value, isAssociation)],
  catalog: ['a path, an address or "schemastore"', isString],
  schemaMap: ["an object that gives a folder for each prefix", isStringMap],
  download: ["true or false", isBoolean],
  allowHosts: ["a list of hosts", (value) => isListOf(value, isString)],
  trusted: ["true or false", isBoolean],
};

/** Lays what the editor sent over `base`. A setting that makes no sense is left out, and `warn` is told. */
export function readSettings(sent: unknown, base: Settings, warn: (message: string) => void): Settings {
  const settings = { ...base };
  for (const [name, [expected, accepts]] of Object.entries(RULES)) {
    const value = field(sent, name);
    if (value === undefined || value === null) continue;
    if (accepts(value)) Object.assign(settings, { [name]: value });
    else warn(`The setting jsonspan.${name} must be ${expected}; found ${JSON.stringify(value)}`);
  }
  return settings;
}

function field(value: unknown, name: string): unknown {
  return (value as Record<string, unknown> | null | undefined)?.[name];
}

function isString(value: unknown): boolean {
  return typeof value === "string";
}

function isBoolean(value: unknown): boolean {
  return typeof value === "boolean";
}

/** Lua cannot tell an empty object from an empty list, so Neovim may send either. */
function isStringMap(value: unknown): boolean {
  return Array.isArray(value)
    ? value.length === 0
    : typeof value === "object" && Object.values(value ?? 0).every(isString);
}

function isListOf(value: unknown, accepts: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(accepts);
}

function isAssociation(value: unknown): boolean {
  const [uri, folder] = [field(value, "uri"), field(value, "folder")];
  return isListOf(field(value, "fileMatch"), isString) && isString(uri) && isString(folder ?? "");
}

function isSchemaRule(value: unknown): boolean {
  return isListOf(field(value, "files"), isString) && isString(field(value, "schema"));
}
