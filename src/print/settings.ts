// Checks the print options against their table, and turns them into what the printers read.
import { type AnyOptionTable, choice, type OptionTable, quoted } from "../diagnostic/index.js";
import type { Punctuation } from "../emit/index.js";
import { type FormatOptionName, type FormatOptions, formatOptions, type ObjectFormat } from "./options.js";

/** The options that printers read in another form than they are given in. */
type Converted = "indent" | "lineEnding" | "array" | "object" | "to";

/** The print options, checked and with every default filled in. */
export interface PrintSettings extends Required<Pick<FormatOptions, Exclude<FormatOptionName, Converted>>> {
  /** One level: all spaces or all tabs. */
  readonly indent: string;
  /** The columns that one level takes. */
  readonly indentWidth: number;
  readonly lineEnding: "\n" | "\r\n" | "\r";
  /** Whether the caller chose `lineEnding`, even if as the default. */
  readonly hasLineEnding: boolean;
  readonly toJson: boolean;
  /** Between a comment and what shares its line. */
  readonly commentSpace: string;
  readonly array: ContainerStyle;
  readonly object: ContainerStyle;
  /** The options that were given a value other than their default. */
  readonly changed: readonly FormatOptionName[];
}

/** The punctuation of arrays or of objects, and when they expand. */
export interface ContainerStyle extends Punctuation {
  /** It expands with more members than this: 0 for always. */
  readonly overItems: number;
  readonly overWidth: number;
  /** Whether Prettier's rules decide, in place of the two limits. */
  readonly fits: boolean;
}

const MOST_SPACES = 1000;
const LINE_ENDINGS = { lf: "\n", "\n": "\n", crlf: "\r\n", "\r\n": "\r\n", cr: "\r" } as const;
const NAMES = /* @__PURE__ */ Object.keys(formatOptions) as FormatOptionName[];

const SPACING_OPTIONS: OptionTable<ObjectFormat> = {
  insideBrackets: "any",
  insideEmpty: "any",
  beforeComma: "any",
  afterComma: "any",
  beforeColon: "any",
  afterColon: "any",
  expand: "any",
};

/** The names of the print options, for `checkOptions`. `resolvePrintOptions` checks their values. */
export const PRINT_OPTIONS: AnyOptionTable = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ NAMES.map((name) => [name, formatOptions[name].type === "spacing" ? SPACING_OPTIONS : "any"]),
);

const DEFAULTS = /* @__PURE__ */ Object.fromEntries(
  /* @__PURE__ */ NAMES.map((name) => [name, formatOptions[name].default]),
);

/** The last call's options and result, as a cache: resolving options costs more than printing one line of JSON Lines. */
let latest: { readonly given: readonly unknown[]; readonly settings: PrintSettings } | undefined;

export function resolvePrintOptions(options: FormatOptions = {}): PrintSettings {
  checkObject("The options", options);
  const given: unknown[] = [options.dialect];
  for (const name of NAMES) given.push(options[name]);
  // The fields of an object may have changed since.
  const isSame = (value: unknown, at: number): boolean => value === given[at] && typeof value !== "object";
  if (!latest?.given.every(isSame)) latest = { given, settings: settingsOf(options) };
  return latest.settings;
}

function settingsOf(options: FormatOptions): PrintSettings {
  const values: Record<string, unknown> = { ...DEFAULTS };
  values.bracketSpacing = options.layout !== "compact";
  values.keepBlankLines = options.layout === "fit";
  values.trailingCommas = options.layout === "fit" ? "none" : "keep";
  const changed: FormatOptionName[] = [];
  for (const name of NAMES) {
    const value = options[name];
    if (value === undefined || value === values[name]) continue;
    checkValue(name, value);
    values[name] = value;
    changed.push(name);
  }
  const given = values as Required<FormatOptions>;
  const { layout, bracketSpacing, trailingCommas } = given;
  const indent = indentOf(given.indent);
  const toJson = given.to === "json";
  // Strict JSON stays strict, so that one setting can serve files of every dialect.
  const mayAddCommas = options.dialect === "jsonc" || options.dialect === "json5";
  return {
    ...given,
    indent,
    indentWidth: indent.length * (indent[0] === "\t" ? given.tabWidth : 1),
    lineEnding: LINE_ENDINGS[given.lineEnding],
    trailingCommas: toJson ? "none" : trailingCommas === "all" && !mayAddCommas ? "keep" : trailingCommas,
    hasLineEnding: options.lineEnding !== undefined,
    toJson,
    commentSpace: layout === "compact" ? "" : " ",
    array: styleOf("array", layout, "", given.array),
    object: styleOf("object", layout, bracketSpacing ? " " : "", given.object),
    changed,
  };
}

function checkValue(name: FormatOptionName, value: unknown): void {
  const { type, values = [] } = formatOptions[name];
  if (name === "lineEnding" && (value === "\n" || value === "\r\n")) return;
  if (type === "choice") choice(name, value as string, values);
  else if (type === "count") countOf(name, value as number);
  else if (type === "spacing") checkObject(`The option ${name}`, value);
  else if (type === "boolean" && typeof value !== "boolean") throw badOption(name, "true or false", value);
}

function styleOf(
  kind: "array" | "object",
  layout: PrintSettings["layout"],
  padding: string,
  format: ObjectFormat = {},
): ContainerStyle {
  const space = layout === "compact" ? "" : " ";
  const spaces = (name: Exclude<keyof ObjectFormat, "expand">, standard: string): string =>
    format[name] === undefined ? standard : spacesOf(`${kind}.${name}`, format[name]);
  const [open, close] = kind === "array" ? ["[", "]"] : ["{", "}"];
  const { expand = layout === "expanded" ? "always" : "never" } = format;
  const [overItems, overWidth] = expandLimits(`${kind}.expand`, expand);
  return {
    open,
    close,
    padding: spaces("insideBrackets", padding),
    emptyPadding: spaces("insideEmpty", ""),
    comma: `${spaces("beforeComma", "")},`,
    afterComma: spaces("afterComma", space),
    colon: `${spaces("beforeColon", "")}:`,
    afterColon: spaces("afterColon", space),
    overItems,
    overWidth,
    fits: layout === "fit" && format.expand === undefined,
  };
}

function expandLimits(name: string, expand: NonNullable<ObjectFormat["expand"]>): [items: number, width: number] {
  if (expand === "always") return [0, Infinity];
  if (expand === "never") return [Infinity, Infinity];
  if (expand?.overItems === undefined && expand?.overWidth === undefined) {
    throw badOption(name, '"always", "never", or an object with overItems or overWidth', expand);
  }
  return [countOf(`${name}.overItems`, expand.overItems), countOf(`${name}.overWidth`, expand.overWidth)];
}

function indentOf(indent: FormatOptions["indent"]): string {
  if (typeof indent === "number") return spacesOf("indent", indent);
  if (indent === "tab") return "\t";
  if (typeof indent === "string" && indent.length <= MOST_SPACES && /^(?: *|\t+)$/.test(indent)) return indent;
  throw badOption("indent", 'a number of spaces, "tab", or a string of spaces or of tabs', indent);
}

function spacesOf(name: string, count: number): string {
  if (Number.isInteger(count) && count >= 0 && count <= MOST_SPACES) return " ".repeat(count);
  throw badOption(name, `a whole number from 0 to ${MOST_SPACES}`, count);
}

function countOf(name: string, value: number = Infinity): number {
  if (value === Infinity || (Number.isInteger(value) && value >= 0)) return value;
  throw badOption(name, "a whole number, 0 or more, or Infinity", value);
}

function checkObject(subject: string, value: unknown): void {
  if (typeof value === "object" && value !== null) return;
  throw new TypeError(`${subject} must be an object; found ${describe(value)}`);
}

function badOption(name: string, expected: string, found: unknown): TypeError {
  return new TypeError(`The option ${name} must be ${expected}; found ${describe(found)}`);
}

function describe(value: unknown): string {
  if (typeof value === "string") return quoted(value);
  if (typeof value === "function") return "a function";
  return typeof value === "object" && value !== null ? "another object" : String(value);
}
