/**
 * Writes everything between tokens: brackets, commas, colons, line breaks, indents and comments. Whoever walks the data
 * pushes it, and writes each key and scalar to the same sink. `{"a":[1]}` is:
 *
 *     open(true)  member()  "a"  colon()  open(false)  member()  1  close()  close()  finish()
 *
 * The pusher decides which containers expand and where comments stand. The emitter holds one level for each open
 * container and nothing else, so it serves a stream as well as a table.
 */

/** Where output goes. */
export interface Sink {
  write(text: string): void;
  /** Writes a line ending, and then `indent` so many times. A sink is always given the same two strings. */
  newLine(ending: string, indent: string, depth: number): void;
}

/** The punctuation of arrays or of objects. */
export interface Punctuation {
  readonly open: string;
  readonly close: string;
  /** Inside each bracket, on one line. */
  readonly padding: string;
  /** Between the brackets when there are no members. */
  readonly emptyPadding: string;
  /** With the spaces before it. */
  readonly comma: string;
  readonly afterComma: string;
  /** With the spaces before it. */
  readonly colon: string;
  readonly afterColon: string;
}

/** A layout, as far as the emitter is concerned. */
export interface EmitSettings {
  /** One level: all spaces or all tabs. */
  readonly indent: string;
  readonly lineEnding: string;
  readonly finalNewline: boolean;
  readonly keepBlankLines: boolean;
  readonly trailingCommas: "keep" | "none" | "all";
  /** Between a comment and what shares its line. */
  readonly commentSpace: string;
  readonly array: Punctuation;
  readonly object: Punctuation;
}

/** A comment to write. Among expanded lines it starts or ends a line as its breaks say, and 2 is a blank line. */
export interface PlacedComment {
  readonly text: string;
  readonly isLine: boolean;
  readonly breaksBefore: number;
  readonly breaksAfter: number;
  /** Whether its later lines get the indent of its first. If not, they keep their own. */
  readonly isAligned?: boolean;
}

/** What to write between two tokens, in this order, around the comma or colon that the grammar needs. */
export interface Placement {
  readonly beforeMark: readonly PlacedComment[];
  readonly afterMark: readonly PlacedComment[];
  /** The line breaks that follow in an expanded container: 0, 1, or 2 for a blank line. */
  readonly breaks: number;
  readonly leading: readonly PlacedComment[];
  /** Before a closing bracket, whether the text had a comma there. */
  readonly hasTrailingComma: boolean;
}

/** The token after a gap. */
export const enum GapEnd {
  Member,
  Value,
  Closer,
  /** There is none: the gap is after the root. */
  Nothing,
}

/** An open container, or at depth 0 the text around the root. */
export interface EmitterLevel {
  readonly parent: EmitterLevel | undefined;
  readonly punctuation: Punctuation;
  readonly isExpanded: boolean;
  /** The indent of its members, in levels. */
  readonly depth: number;
}

const NONE: readonly PlacedComment[] = [];

/** A placement with no comments. */
export function plainPlacement(breaks: number, hasTrailingComma = false): Placement {
  return { beforeMark: NONE, afterMark: NONE, breaks, leading: NONE, hasTrailingComma };
}

export class Emitter {
  /** These two are its whole state between members, so a pusher may save and set them. */
  level: EmitterLevel;
  /** Whether the innermost open container has no member yet. */
  isEmpty = true;
  /** The indent of the current line. It is one more than the level's where a value hangs below its key. */
  depth = 0;
  /** Whether a line comment was just written, so that whatever comes next must start a line. */
  private mustBreak = false;
  /** A colon with the spaces on both sides. */
  private readonly spacedColon: string;

  /** `isExpanded` is for the comments around the root. */
  constructor(
    private readonly sink: Sink,
    private readonly settings: EmitSettings,
    isExpanded = false,
  ) {
    this.level = { parent: undefined, punctuation: settings.array, isExpanded, depth: 0 };
    this.spacedColon = settings.object.colon + settings.object.afterColon;
  }

  open(isObject: boolean, isExpanded: boolean): void {
    const punctuation = isObject ? this.settings.object : this.settings.array;
    this.sink.write(punctuation.open);
    this.level = { parent: this.level, punctuation, isExpanded, depth: this.depth + 1 };
    this.isEmpty = true;
  }

  /** Writes what comes before a key, an item or the root. */
  member(placement?: Placement): void {
    const { isEmpty, level } = this;
    const { comma, padding, afterComma } = level.punctuation;
    this.depth = level.depth;
    this.isEmpty = false;
    if (placement !== undefined) {
      this.punctuate(isEmpty ? "" : comma, placement);
      if (level.depth > 0) this.separate(isEmpty ? padding : afterComma, placement.breaks);
      this.writeLeading(placement.leading);
    } else if (level.depth > 0) {
      if (!isEmpty) this.sink.write(comma);
      if (level.isExpanded) this.newLine(level.depth);
      else this.writeSpaces(isEmpty ? padding : afterComma);
    }
  }

  /** Writes what comes between a key and its value. With `breaks`, the value hangs below the key, one level deeper. */
  colon(placement?: Placement): void {
    if (placement === undefined) {
      this.sink.write(this.spacedColon);
      return;
    }
    const { colon, afterColon } = this.level.punctuation;
    this.punctuate(colon, placement);
    if (placement.breaks > 0) this.depth++;
    this.separate(afterColon, Math.min(1, placement.afterMark.at(-1)?.breaksAfter ?? placement.breaks));
    this.writeLeading(placement.leading);
  }

  /** `member`, a key's token and `colon`. With no spaces they are a single write, which is faster for a string. */
  key(token: string): void {
    const { isEmpty, level } = this;
    const { comma, padding, afterComma, colon, afterColon } = level.punctuation;
    if (level.isExpanded || padding.length + afterComma.length + afterColon.length > 0) {
      this.member();
      this.sink.write(token);
      this.colon();
    } else {
      this.sink.write(isEmpty ? token + colon : comma + token + colon);
      this.depth = level.depth;
      this.isEmpty = false;
    }
  }

  close(placement?: Placement): void {
    const { parent, punctuation, isExpanded, depth } = this.level;
    const { trailingCommas } = this.settings;
    this.depth = depth;
    if (!this.isEmpty) {
      const hasComma = trailingCommas === "all" ? isExpanded : trailingCommas === "keep" && placement?.hasTrailingComma;
      this.punctuate(hasComma ? punctuation.comma : "", placement);
      this.depth--;
      this.separate(punctuation.padding, 1);
    } else if (placement !== undefined && placement.afterMark.length > 0) this.writeOnlyComments(placement);
    else this.writeSpaces(punctuation.emptyPadding);
    this.sink.write(punctuation.close);
    this.level = parent as EmitterLevel;
    this.isEmpty = false;
  }

  /** Writes what comes after the root. */
  finish(placement?: Placement): void {
    this.depth = 0;
    this.punctuate("", placement);
    if (this.settings.finalNewline) this.newLine(0);
  }

  /** `member`, `colon`, `close` or `finish`, by the token that comes next. */
  gap(next: GapEnd, placement?: Placement): void {
    if (next === GapEnd.Member) this.member(placement);
    else if (next === GapEnd.Value) this.colon(placement);
    else if (next === GapEnd.Closer) this.close(placement);
    else this.finish(placement);
  }

  /** Writes a text that may have several lines. If `isAligned`, those after the first get the current indent. */
  writeLines(text: string, isAligned: boolean): void {
    const { lineEnding, indent } = this.settings;
    if (!text.includes("\n") && !text.includes("\r")) this.sink.write(text);
    else this.sink.write(text.replace(/\r\n?|\n/g, isAligned ? lineEnding + indent.repeat(this.depth) : lineEnding));
  }

  /** Writes a comma, a colon or nothing, with the comments on each side of it. */
  private punctuate(mark: string, placement: Placement | undefined): void {
    if (placement !== undefined) this.writeTrailing(placement.beforeMark);
    if (mark.length > 0) {
      if (this.mustBreak) this.separate("", 0);
      this.sink.write(mark);
    }
    if (placement !== undefined) this.writeTrailing(placement.afterMark);
  }

  /** Writes the comments of an empty container. They stay inside its brackets' line unless `breaks` says otherwise. */
  private writeOnlyComments({ afterMark, breaks }: Placement): void {
    const [first, ...rest] = afterMark;
    const space = this.level.isExpanded && breaks > 0 ? this.settings.commentSpace : "";
    this.separate(space, Math.min(1, first.breaksBefore));
    this.writeComment(first);
    this.writeTrailing(rest);
    this.depth--;
    this.separate("", breaks);
  }

  private writeTrailing(comments: readonly PlacedComment[]): void {
    for (const comment of comments) {
      this.separate(this.settings.commentSpace, comment.breaksBefore);
      this.writeComment(comment);
    }
  }

  private writeLeading(comments: readonly PlacedComment[]): void {
    for (const comment of comments) {
      this.writeComment(comment);
      this.separate(this.settings.commentSpace, comment.breaksAfter);
    }
  }

  private writeComment({ text, isLine, isAligned = false }: PlacedComment): void {
    if (isLine) this.sink.write(text);
    else this.writeLines(text, isAligned);
    this.mustBreak = isLine;
  }

  /** Starts a line if an expanded container asks for one or a line comment needs one, and writes `spaces` if not. */
  private separate(spaces: string, breaks: number): void {
    if (this.level.isExpanded && (breaks > 0 || this.mustBreak)) {
      if (breaks > 1 && this.settings.keepBlankLines) this.newLine(0);
      this.newLine(this.depth);
    } else if (this.mustBreak) this.newLine(0);
    else this.writeSpaces(spaces);
    this.mustBreak = false;
  }

  private writeSpaces(spaces: string): void {
    if (spaces.length > 0) this.sink.write(spaces);
  }

  private newLine(depth: number): void {
    this.sink.newLine(this.settings.lineEnding, this.settings.indent, depth);
  }
}

/** The layout with no whitespace. */
export const COMPACT: EmitSettings = {
  indent: "",
  lineEnding: "\n",
  finalNewline: false,
  keepBlankLines: false,
  trailingCommas: "none",
  commentSpace: "",
  array: /* @__PURE__ */ tight("[", "]"),
  object: /* @__PURE__ */ tight("{", "}"),
};

function tight(open: string, close: string): Punctuation {
  return { open, close, padding: "", emptyPadding: "", comma: ",", afterComma: "", colon: ":", afterColon: "" };
}
