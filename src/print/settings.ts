import { choice, quoted } from "../diagnostic/index.js";
import type { FormatOptions, ObjectFormat } from "./options.js";

/** `FormatOptions` apart from those for reading, checked and with every default filled in. */
export interface PrintSettings {
  readonly layout: NonNullable<FormatOptions["layout"]>;
  /** One level: all spaces or all tabs. */
  readonly indent: string;
  /** The columns that one level takes. */
  readonly indentWidth: number;
  readonly width: number;
  readonly lineEnding: "\n" | "\r\n";
  readonly finalNewline: boolean;
  readonly sortKeys: boolean;
  readonly toJson: boolean;
  readonly escapeNonAscii: boolean;
  readonly escapeHtml: boolean;
  readonly array: ContainerStyle;
  readonly object: ContainerStyle;
  /** Whether the layout is used as it comes: no fine control, sorting or escaping. */
  readonly isPlain: boolean;
}

/** The punctuation of arrays or of objects, and when they expand. */
export interface ContainerStyle {
  readonly open: string;
  readonly close: string;
  /** Both brackets and what stands between them. */
  readonly empty: string;
  readonly insideBrackets: string;
  /** With the spaces before it. */
  readonly comma: string;
  readonly afterComma: string;
  /** With the spaces before it. */
  readonly colon: string;
  readonly afterColon: string;
  /** It expands with more members than this: 0 for always. */
  readonly overItems: number;
  readonly overWidth: number;
  /** Whether Prettier's rules decide, in place of the two limits. */
  readonly fits: boolean;
}

const MOST_SPACES = 1000;
/** Prettier's default `tabWidth`. */
const TAB_WIDTH = 2;

export function resolvePrintOptions(options: FormatOptions = {}): PrintSettings {
  checkObject("The options", options);
  const layout = choice("layout", options.layout, ["expanded", "fit", "inline", "compact"]);
  const indent = indentOf(options.indent);
  const sortKeys = flag("sortKeys", options.sortKeys);
  const escapeNonAscii = flag("escapeNonAscii", options.escapeNonAscii);
  const escapeHtml = flag("escapeHtml", options.escapeHtml);
  return {
    layout,
    indent,
    indentWidth: indent.length * (indent[0] === "\t" ? TAB_WIDTH : 1),
    width: limit("width", options.width, 80),
    lineEnding: lineEndingOf(options.lineEnding),
    finalNewline: flag("finalNewline", options.finalNewline),
    sortKeys,
    toJson: options.to !== undefined && choice("to", options.to, ["json"]) === "json",
    escapeNonAscii,
    escapeHtml,
    array: styleOf("array", layout, options.array),
    object: styleOf("object", layout, options.object),
    isPlain: !(sortKeys || escapeNonAscii || escapeHtml || options.array || options.object),
  };
}

function styleOf(kind: "array" | "object", layout: PrintSettings["layout"], format: ObjectFormat = {}): ContainerStyle {
  checkObject(`The option ${kind}`, format);
  const space = layout === "compact" ? "" : " ";
  const spaces = (name: Exclude<keyof ObjectFormat, "expand">, standard: string): string =>
    format[name] === undefined ? standard : spacesOf(`${kind}.${name}`, format[name]);
  const [open, close] = kind === "array" ? ["[", "]"] : ["{", "}"];
  const { expand = layout === "expanded" ? "always" : "never" } = format;
  const [overItems, overWidth] = expandLimits(`${kind}.expand`, expand);
  return {
    open,
    close,
    empty: open + spaces("insideEmpty", "") + close,
    insideBrackets: spaces("insideBrackets", kind === "array" ? "" : space),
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
  return [
    limit(`${name}.overItems`, expand.overItems, Infinity),
    limit(`${name}.overWidth`, expand.overWidth, Infinity),
  ];
}

function indentOf(indent: FormatOptions["indent"] = "  "): string {
  if (typeof indent === "number") return spacesOf("indent", indent);
  if (indent === "tab") return "\t";
  if (typeof indent === "string" && indent.length <= MOST_SPACES && /^(?: *|\t+)$/.test(indent)) return indent;
  throw badOption("indent", 'a number of spaces, "tab", or a string of spaces or of tabs', indent);
}

function lineEndingOf(name: FormatOptions["lineEnding"] = "\n"): PrintSettings["lineEnding"] {
  if (name === "\n" || name === "lf") return "\n";
  if (name === "\r\n" || name === "crlf") return "\r\n";
  throw badOption("lineEnding", '"\\n", "\\r\\n", "lf" or "crlf"', name);
}

function spacesOf(name: string, count: number): string {
  if (Number.isInteger(count) && count >= 0 && count <= MOST_SPACES) return " ".repeat(count);
  throw badOption(name, `a whole number from 0 to ${MOST_SPACES}`, count);
}

function limit(name: string, value: number | undefined, standard: number): number {
  if (value === undefined) return standard;
  if (value === Infinity || (Number.isInteger(value) && value >= 0)) return value;
  throw badOption(name, "a whole number, 0 or more, or Infinity", value);
}

function flag(name: string, value: boolean = false): boolean {
  if (typeof value === "boolean") return value;
  throw badOption(name, "true or false", value);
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
