/**
 * What stands between two tokens, and what is printed for it.
 *
 * Where comments go is decided by `format` alone. A gap that has some is reduced to a skeleton, with an empty comment in
 * place of each, and put between two stand-in tokens. `format` lays that out, and the real comments and indents are
 * then put back.
 */
import { type FormatOptions, format, type PrintSettings } from "../../print/index.js";
import { tokenTooLong } from "../limits.js";
import type { Windows } from "../windows.js";

/** The token before a gap. */
export const enum After {
  Nothing,
  Opener,
  Key,
  Value,
}

/** The token after a gap; `undefined` at the end of the input. */
type Before = "member" | "closer" | undefined;

const CACHED_LINES = 64;
const CACHED_SKELETONS = 256;
const COMMENT_OR_LINE = /\/\*\n?\*\/|\/\/|\n\t*/g;

export class Gap {
  private skeleton = "";
  /** The whitespace and punctuation after the last comment. */
  private tail = "";
  private comments: string[] = [];
  private length = 0;
  /** The next of the window's comments. */
  private comment = 0;
  /** Whether the input can hold comments and trailing commas, and the output is to keep them. */
  private readonly keepsExtras: boolean;
  private readonly isExpanded: boolean;
  private readonly lines: string[] = [];
  private readonly laidOut = new Map<string, string>();

  constructor(
    private readonly windows: Windows,
    private readonly settings: PrintSettings,
    private readonly options: FormatOptions,
    private readonly escapeText: (text: string) => string,
  ) {
    this.keepsExtras = windows.settings.dialect !== "json" && !settings.toJson;
    this.isExpanded = settings.layout === "expanded";
  }

  enterWindow(): void {
    this.comment = 0;
  }

  /** Whether the text of the gap that ends at `end` could change what is printed. */
  matters(end: number, isBeforeCloser: boolean): boolean {
    const { strict, comments } = this.windows.table;
    if (strict) return false;
    return (
      isBeforeCloser || this.comments.length > 0 || (this.comment < comments.length && comments[this.comment] < end)
    );
  }

  /** Takes in a stretch of the window. */
  add(start: number, end: number): void {
    if (!this.keepsExtras) return;
    const { source, comments } = this.windows.table;
    let at = start;
    for (; this.comment < comments.length && comments[this.comment] < end; this.comment += 2) {
      this.addSpace(source.slice(at, comments[this.comment]));
      at = comments[this.comment + 1];
      this.addComment(source.slice(comments[this.comment], at));
    }
    this.addSpace(source.slice(at, end));
    const { maxTokenBytes } = this.windows.settings.limits;
    if (this.length + this.tail.length > Math.max(maxTokenBytes, LONGEST_PLAIN_TAIL)) {
      throw tokenTooLong(maxTokenBytes, this.windows.positionAt(end), "");
    }
  }

  /** What to print for the gap, which is then empty again. `depth` counts the containers around it. */
  take(after: After, before: Before, isInObject: boolean, depth: number): string {
    const hasComments = this.comments.length > 0;
    const text = hasComments
      ? this.withComments(after, before, isInObject, depth)
      : this.plain(after, before, isInObject, depth);
    this.tail = "";
    return text;
  }

  private plain(after: After, before: Before, isInObject: boolean, depth: number): string {
    if (depth === 0) return "";
    const style = isInObject ? this.settings.object : this.settings.array;
    if (after === After.Key) return style.colon + style.afterColon;
    if (before === "member") {
      if (after === After.Opener) return this.isExpanded ? this.line(depth) : style.insideBrackets;
      return style.comma + (this.isExpanded ? this.line(depth) : style.afterComma);
    }
    if (after === After.Opener) return style.empty.slice(1, -1);
    return (
      (this.tail.includes(",") ? style.comma : "") + (this.isExpanded ? this.line(depth - 1) : style.insideBrackets)
    );
  }

  private withComments(after: After, before: Before, isInObject: boolean, depth: number): string {
    const { comments } = this;
    const [head, previous] = standInBefore(after, isInObject, depth);
    const [next, foot] = standInAfter(after, before, isInObject, depth);
    const text = this.layOut(head + previous + this.skeleton + this.tail + next + foot, depth);
    const gap = text.slice(text.indexOf(previous) + previous.length, text.lastIndexOf(next));
    this.skeleton = "";
    this.comments = [];
    this.length = 0;
    let comment = 0;
    // The stand-in container is at depth 1, and its lines have a tab for each level.
    return gap.replace(COMMENT_OR_LINE, (found) =>
      found[0] === "/" ? comments[comment++] : this.line(this.isExpanded ? Math.max(0, depth + found.length - 2) : 0),
    );
  }

  private layOut(text: string, depth: number): string {
    let laidOut = this.laidOut.get(text);
    if (laidOut !== undefined) return laidOut;
    const { array, object } = this.options;
    // Around such a comment `format` would expand the inline layout's containers, whose starts are long gone.
    const cannotInline = !this.isExpanded && depth > 0 && /\/\/|\/\*\n/.test(text);
    const layout = cannotInline ? "compact" : this.settings.layout;
    laidOut = format(text, { dialect: "json5", layout, indent: "tab", array, object });
    if (this.laidOut.size === CACHED_SKELETONS) this.laidOut.clear();
    if (this.comments.length <= CACHED_SKELETONS) this.laidOut.set(text, laidOut);
    return laidOut;
  }

  /** No layout tells two spaces from one, or three line breaks from two. */
  private addSpace(text: string): void {
    if (text === "") return;
    this.tail = (this.tail + text.replace(/\r\n?/g, "\n")).replace(/[ \t]+/g, " ").replace(/\n ?\n[ \n]+/g, "\n\n");
  }

  private addComment(text: string): void {
    const lines = this.escapeText(text).split(/\r\n?|\n/);
    this.comments.push(lines.join(this.settings.lineEnding));
    this.length += this.tail.length + text.length;
    this.skeleton += this.tail + (text[1] === "/" ? "//" : lines.length > 1 ? "/*\n*/" : "/**/");
    this.tail = "";
  }

  private line(depth: number): string {
    const { lineEnding, indent } = this.settings;
    if (depth >= CACHED_LINES) return lineEnding + indent.repeat(depth);
    this.lines[depth] ??= lineEnding + indent.repeat(depth);
    return this.lines[depth];
  }
}

/** A comma with a blank line on each side. */
const LONGEST_PLAIN_TAIL = 9;

/** The start of a stand-in document, and its token before the gap. */
function standInBefore(after: After, isInObject: boolean, depth: number): [head: string, token: string] {
  if (after === After.Nothing) return ["", ""];
  if (after === After.Opener) return ["", isInObject ? "{" : "["];
  if (after === After.Key) return ["{", "a"];
  return [depth === 0 ? "" : isInObject ? "{a:" : "[", "1"];
}

/** Its token after the gap, and its end. */
function standInAfter(after: After, before: Before, isInObject: boolean, depth: number): [token: string, foot: string] {
  const closer = depth === 0 ? "" : isInObject ? "}" : "]";
  if (before !== "member") return [closer, ""];
  return isInObject && after !== After.Key ? ["b", ":2}"] : ["2", closer];
}
