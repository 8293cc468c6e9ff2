import type { ReadOptions } from "../parse/index.js";

/** The options that `minify` and `format` share. */
export interface MinifyOptions extends ReadOptions {
  /** Default `"\n"`. */
  readonly lineEnding?: "\n" | "\r\n" | "lf" | "crlf";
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
   */
  readonly layout?: "expanded" | "fit" | "inline" | "compact";
  /** One level of indent: a number of spaces, `"tab"`, or a string of spaces or of tabs. Default 2. */
  readonly indent?: number | "tab" | (string & {});
  /** The columns that `"fit"` aims to stay within. Default 80. */
  readonly width?: number;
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
  readonly beforeComma?: number;
  /** Unless the comma ends a line. */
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
  readonly beforeColon?: number;
  readonly afterColon?: number;
}
