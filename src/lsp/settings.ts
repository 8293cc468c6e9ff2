/** The `jsonspan` section of the editor's settings. */
export interface Settings {
  /** The first rule whose patterns, written as in .gitignore, match a document gives it a schema. */
  readonly schemas: readonly { readonly files: readonly string[]; readonly schema: string }[];
  /** Codes that are not to be shown. */
  readonly ignore: readonly string[];
  readonly layout: (typeof LAYOUTS)[number];
  readonly width: number;
}

export const LAYOUTS = ["expanded", "fit", "inline", "compact"] as const;
export const DEFAULT_SETTINGS: Settings = { schemas: [], ignore: [], layout: "expanded", width: 80 };

const RULES: Record<keyof Settings, [expected: string, accepts: (value: unknown) => boolean]> = {
  schemas: ['a list of { "files": [patterns], "schema": path }', (value) => isListOf(value, isSchemaRule)],
  ignore: ["a list of codes", (value) => isListOf(value, isString)],
  layout: [`one of ${LAYOUTS.join(", ")}`, (value) => LAYOUTS.some((layout) => layout === value)],
  width: ["a whole number above 0", (value) => Number.isInteger(value) && (value as number) > 0],
};

/** Lays what the editor sent over `base`. A setting that makes no sense is left out, and `complain` is told. */
export function readSettings(sent: unknown, base: Settings, complain: (message: string) => void): Settings {
  const settings = { ...base };
  for (const [name, [expected, accepts]] of Object.entries(RULES)) {
    const value = field(sent, name);
    if (value === undefined || value === null) continue;
    if (accepts(value)) Object.assign(settings, { [name]: value });
    else complain(`The setting jsonspan.${name} must be ${expected}; found ${JSON.stringify(value)}`);
  }
  return settings;
}

function field(value: unknown, name: string): unknown {
  return (value as Record<string, unknown> | null | undefined)?.[name];
}

function isString(value: unknown): boolean {
  return typeof value === "string";
}

function isListOf(value: unknown, accepts: (item: unknown) => boolean): boolean {
  return Array.isArray(value) && value.every(accepts);
}

function isSchemaRule(value: unknown): boolean {
  return isListOf(field(value, "files"), isString) && isString(field(value, "schema"));
}
