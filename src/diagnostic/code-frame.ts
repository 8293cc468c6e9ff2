import { eastAsianWidth } from "get-east-asian-width";
import { characterLength, describeType, type InputLike, openSource, type Range, type Source } from "../source/index.js";
import type { Diagnostic } from "./diagnostic.js";
import { checkOptions, type OptionTable } from "./options.js";
import { printable } from "./printable.js";

/** How `codeFrame` draws. */
export interface CodeFrameOptions {
  /** Lines shown before and after the marked one. Default 2. */
  readonly context?: number;
  /** The most columns of a line to show; a longer one is cut around the mark. Default 100. */
  readonly width?: number;
  /** Use ANSI colours. Default false. */
  readonly color?: boolean;
  /** The `encoding` that the input was parsed with. */
  readonly encoding?: string;
}

const CODE_FRAME_OPTIONS: OptionTable<CodeFrameOptions> = {
  context: "number",
  width: "number",
  color: "boolean",
  encoding: "string",
};

/** One character as it is drawn, and the terminal columns it takes. */
interface Cell {
  readonly offset: number;
  readonly text: string;
  readonly width: number;
}

const enum Ansi {
  Dim = 2,
  Red = 31,
  Yellow = 33,
}

const TAB = "    ";
const ZERO_WIDTH = /^[\p{Mn}\p{Me}\p{Cf}]$/u;

/**
 * Draws the lines around a diagnostic, with carets under its range. The message is not part of the frame.
 * To draw many frames of one text, pass its `Document`, whose lines are indexed only once.
 */
export function codeFrame(
  input: InputLike | { readonly offsetUnit: string },
  diagnostic: Pick<Diagnostic, "range"> & Partial<Pick<Diagnostic, "severity">>,
  options: CodeFrameOptions = {},
): string {
  checkOptions(options, CODE_FRAME_OPTIONS);
  if (diagnostic?.range === undefined) {
    throw new TypeError(
      `Expected a diagnostic with a range, such as an error's diagnostic; found ${describeType(diagnostic)}`,
    );
  }
  const source = (input as { source?: Source } | undefined)?.source ?? openSource(input as InputLike, options.encoding);
  const { context = 2, width = 100, color = false } = options;
  const paint = (code: Ansi, text: string): string => (color ? `\x1b[${code}m${text}\x1b[0m` : text);
  const accent = diagnostic.severity === "warning" ? Ansi.Yellow : Ansi.Red;
  const { lines, origin } = source;
  const [start, end] = localOffsets(source, diagnostic.range);
  const marked = lines.lineOf(start);
  let last = marked;
  while (last < marked + context && lines.has(last + 1)) last++;
  if (last > marked && lines.start(last) === source.text.length) last--;
  const digits = String(origin.line + last).length;

  const rows: string[] = [];
  for (let line = Math.max(0, marked - context); line <= last; line++) {
    const cells = visibleCells(source, line, line === marked ? start : lines.start(line), Math.max(width, 8));
    const gutter = paint(Ansi.Dim, `${String(origin.line + line).padStart(digits)} |`);
    const text = cells.map((cell) => cell.text).join("");
    rows.push(`${line === marked ? paint(accent, ">") : " "} ${gutter} ${text}`.trimEnd());
    if (line !== marked) continue;
    const indent = " ".repeat(widthOf(cells.filter((cell) => cell.offset < start)));
    const carets = Math.max(1, widthOf(cells.filter((cell) => cell.offset >= start && cell.offset < end)));
    rows.push(`  ${paint(Ansi.Dim, `${" ".repeat(digits)} |`)} ${indent}${paint(accent, "^".repeat(carets))}`);
  }
  return rows.join("\n");
}

function localOffsets({ origin, text }: Source, { start, end }: Range): number[] {
  return [start, end].map(({ offset }) => Math.max(0, Math.min(text.length, offset - origin.offset)));
}

/** The cells of a line that fit in `width` around `focus`, with an ellipsis at each cut. */
function visibleCells(source: Source, line: number, focus: number, width: number): Cell[] {
  const { text, lines } = source;
  const lineStart = lines.start(line);
  const lineEnd = lines.end(line);
  const reach = width * 4;
  let from = Math.max(lineStart, focus - reach);
  while (from > lineStart && from < focus && characterLength(text, from) <= 0) from++;
  const cells: Cell[] = [];
  let to = from;
  while (to < Math.min(lineEnd, focus + reach)) {
    const length = characterLength(text, to);
    cells.push(
      toCell(to, length > 0 || typeof text === "string" ? source.slice(to, to + Math.max(1, length)) : "\ufffd"),
    );
    to += Math.max(1, length);
  }

  let first = cells.filter((cell) => cell.offset < focus).length;
  let last = first;
  let room = width;
  const isNearStart = widthOf(cells.slice(0, first)) <= width * 0.75;
  while (first > 0 && (isNearStart || room > width / 2)) room -= cells[--first].width;
  while (last < cells.length && room >= cells[last].width) room -= cells[last++].width;
  while (first > 0 && room >= cells[first - 1].width) room -= cells[--first].width;
  const shown = cells.slice(first, last);
  if (first > 0 || from > lineStart) shown.unshift({ offset: -1, text: "…", width: 1 });
  if (last < cells.length || to < lineEnd) shown.push({ offset: Infinity, text: "…", width: 1 });
  return shown;
}

function toCell(offset: number, character: string): Cell {
  const text = character === "\t" ? TAB : printable(character);
  if (text !== character) return { offset, text, width: text.length };
  return { offset, text, width: ZERO_WIDTH.test(text) ? 0 : eastAsianWidth(text.codePointAt(0) as number) };
}

function widthOf(cells: readonly Cell[]): number {
  return cells.reduce((total, cell) => total + cell.width, 0);
}
