// The print options. Each is declared in an interface and described in `formatOptions`, and the compiler holds the two
// together. Checks, defaults, the command's flags and the schema of the settings file all come from that table.
import type { ReadOptions } from "../parse/index.js";

/** The options that `minify` and `format` share. */
export interface MinifyOptions extends ReadOptions {
  /** What ends a line. Default `"\n"`. */
  readonly lineEnding?: "\n" | "\r\n" | "lf" | "crlf" | "cr";
  /** End the output with a line ending. Default false. */
  readonly finalNewline?: boolean;
  /** Order every object's entries by the UTF-16 units of their keys. Equal keys keep their order. Default false. */
  readonly sortKeys?: boolean;
  /** Write each character above U+007F as a `\u` escape. Default false. */
  readonly escapeNonAscii?: boolean;
  /** Write `<`, `>`, `&`, U+2028 and U+2029 as `\u` escapes, for use inside a `<script>` element. Default false. */
  readonly escapeHtml?: boolean;
}

/** How `format` lays text out. */
export interface FormatOptions extends MinifyOptions {
  /**
   * - `"expanded"`, the default: a line for each member, as from `JSON.stringify(value, null, 2)`.
   * - `"fit"`: Prettier's layout, which keeps on one line what fits in `width`.
   * - `"inline"`: one line, with spaces.
   * - `"compact"`: one line, with none.
   * - `"auto"`: whichever of those the text is in, or else the nearest. The text gives the other defaults too.
   */
  readonly layout?: "expanded" | "fit" | "inline" | "compact" | "auto";
  /** One level of indent: a number of spaces, `"tab"`, or a string of spaces or of tabs. Default 2. */
  readonly indent?: number | "tab" | (string & {});
  /** The columns that `"fit"` aims to stay within. Default 80. */
  readonly width?: number;
  /** The columns that `"fit"` counts for a tab of indent. Default 2. */
  readonly tabWidth?: number;
  /** Put a space inside the braces of an object on one line. Default true, except in `"compact"`. */
  readonly bracketSpacing?: boolean;
  /** By default `"fit"` keeps an object expanded if its first key was below its brace. `"collapse"` lets it close up. */
  readonly objectWrap?: "preserve" | "collapse";
  /** Whose rules `"fit"` follows where the two differ. Default `"prettier"`. */
  readonly fitRules?: "prettier" | "biome";
  /** Keep one blank line where there were any between members on lines of their own. Default true only in `"fit"`. */
  readonly keepBlankLines?: boolean;
  /**
   * Commas after the last member, in JSONC and JSON5. `"all"` puts one in every expanded container and in no other.
   * Default `"keep"`, or `"none"` in `"fit"`.
   */
  readonly trailingCommas?: "keep" | "none" | "all";
  /** Remove the spaces and tabs at the end of each line of a comment. Default false. */
  readonly trimComments?: boolean;
  /** `"json"` gives strict JSON from any dialect: no comments or trailing commas, and JSON5's tokens respelled. */
  readonly to?: "json";
  /** Changes to how the layout prints arrays. */
  readonly array?: ArrayFormat;
  /** Changes to how the layout prints objects. */
  readonly object?: ObjectFormat;
}

/** Fine control of arrays. Each number counts spaces, and whatever is left out stays as the layout has it. */
export interface ArrayFormat {
  /** After the opening bracket and before the closing one, on one line. */
  readonly insideBrackets?: number;
  /** Between the brackets when there are no members. */
  readonly insideEmpty?: number;
  /** Before each comma. */
  readonly beforeComma?: number;
  /** After each comma that does not end a line. */
  readonly afterComma?: number;
  /**
   * When each member gets a line of its own: always, never, or past either limit. `overItems` counts items or entries,
   * and `overWidth` the columns that the container alone takes on one line.
   * An empty container stays closed, and one around an expanded container expands too.
   */
  readonly expand?: "always" | "never" | { readonly overItems?: number; readonly overWidth?: number };
}

/** Fine control of objects. */
export interface ObjectFormat extends ArrayFormat {
  /** Between a key and its colon. */
  readonly beforeColon?: number;
  /** Between a colon and its value. */
  readonly afterColon?: number;
}

/** The name of an option that is about printing, not reading. */
export type FormatOptionName = Exclude<keyof FormatOptions, keyof ReadOptions>;

/** One print option, described for a program that offers it as a flag or a setting. */
export interface FormatOptionInfo {
  /**
   * - `"boolean"`.
   * - `"choice"`: one of `values`.
   * - `"count"`: a whole number, 0 or more.
   * - `"indent"`: a number of spaces from 0 to 1,000, or `"tab"`.
   * - `"spacing"`: an `ArrayFormat` or `ObjectFormat`.
   */
  readonly type: "boolean" | "choice" | "count" | "indent" | "spacing";
  /** The words that a choice takes. */
  readonly values?: readonly string[];
  /** Absent if there is none, or if it depends on the layout. */
  readonly default?: boolean | number | string;
  /** A phrase for a line of help. */
  readonly description: string;
}

/** Every option of `format` that is about printing, by name. */
export const formatOptions: Readonly<Record<FormatOptionName, FormatOptionInfo>> = {
  layout: {
    type: "choice",
    values: ["expanded", "fit", "inline", "compact", "auto"],
    default: "expanded",
    description: "where lines break",
  },
  indent: { type: "indent", default: 2, description: "spaces for each level, or a tab" },
  width: { type: "count", default: 80, description: "the line width for the fit layout" },
  tabWidth: { type: "count", default: 2, description: "the columns that the fit layout counts for a tab" },
  bracketSpacing: { type: "boolean", description: "put spaces inside the braces of an object on one line" },
  objectWrap: {
    type: "choice",
    values: ["preserve", "collapse"],
    default: "preserve",
    description: "whether the fit layout keeps an object expanded because it was",
  },
  fitRules: {
    type: "choice",
    values: ["prettier", "biome"],
    default: "prettier",
    description: "whose rules the fit layout follows where the two differ",
  },
  keepBlankLines: { type: "boolean", description: "keep one blank line between groups of members" },
  trailingCommas: {
    type: "choice",
    values: ["keep", "none", "all"],
    description: "commas after the last member, in JSONC and JSON5",
  },
  trimComments: { type: "boolean", default: false, description: "remove whitespace at the ends of comments' lines" },
  lineEnding: { type: "choice", values: ["lf", "crlf", "cr"], default: "lf", description: "what ends a line" },
  finalNewline: { type: "boolean", default: false, description: "end the output with a line ending" },
  sortKeys: { type: "boolean", default: false, description: "sort every object's entries by key" },
  to: { type: "choice", values: ["json"], description: "convert JSONC or JSON5 to strict JSON" },
  escapeNonAscii: { type: "boolean", default: false, description: "write characters above U+007F as \\u escapes" },
  escapeHtml: { type: "boolean", default: false, description: "write <, >, &, U+2028 and U+2029 as \\u escapes" },
  array: { type: "spacing", description: "the spaces in arrays, and when they expand" },
  object: { type: "spacing", description: "the spaces in objects, and when they expand" },
};
