// Where lines break around comments in the `fit` layout, as in Prettier. A comment that must end a line expands its
// container, and any other counts towards its width. So the comments are gone over twice: to measure, and to print.
import { type PlacedComment, type Placement, plainPlacement } from "../../emit/index.js";
import { NO_COMMENTS } from "../../trivia/index.js";
import type { PrintContext } from "../context.js";
import { displayWidth } from "../display-width.js";
import { type Measurements, Trait } from "../measurements.js";
import { NONE } from "../members.js";
import type { ValuePrinter } from "../value-printer.js";
import { type AttachedMember, attachComments, attachDangling, standsAlone } from "./attach.js";
import { MemberList, type NextValue } from "./member-list.js";

/** A comment, or a member that is printed as it was written. */
type PrintedText = Pick<PlacedComment, "text" | "isAligned">;

/** Adds up columns as far as the first line break that nothing can prevent. */
class FirstLine {
  width = 0;
  isBroken = false;

  add(columns: number): this {
    if (!this.isBroken) this.width += columns;
    return this;
  }

  addText({ text }: PrintedText): this {
    const end = text.search(/[\r\n]/);
    this.add(displayWidth(end < 0 ? text : text.slice(0, end)));
    this.isBroken ||= end >= 0;
    return this;
  }

  addLeading(comments: readonly PlacedComment[]): this {
    for (const comment of comments) {
      this.addText(comment).isBroken ||= standsAlone(comment) || comment.breaksAfter > 1;
      this.add(1);
    }
    return this;
  }

  addTrailing(comments: readonly PlacedComment[]): this {
    for (const comment of comments) this.add(1).addText(comment);
    return this;
  }
}

/** Tells each container what its own comments and ignored members need. It does not look inside the latter. */
export function measureAsPrettier(context: PrintContext, measurements: Measurements): void {
  const isBiome = context.settings.fitRules === "biome";
  const containers = [NONE];
  for (const container of containers) {
    const members = new MemberList(context, container);
    const style = container === NONE ? context.settings.array : context.styleOf(container);
    const line = new FirstLine();
    let traits = 0;
    if (members.count === 0) {
      const [first, ...rest] = attachDangling(context, members.gap(0));
      line.add(-style.emptyPadding.length).addText(first).isBroken ||= isBiome || first.isLine || rest.length > 0;
      if (style.fits) traits |= Trait.ExpandsIfTooWide;
    }
    for (const member of attachComments(context, members)) {
      const { record, value, verbatimFrom, afterComma } = member;
      line.addLeading(member.leading).addTrailing(member.afterKey).addLeading(member.beforeValue);
      line.addTrailing(member.beforeComma).isBroken ||= afterComma.length > 0;
      const endsInLineComment = afterComma.some(({ isLine, breaksBefore }) => isLine && breaksBefore === 0);
      if (endsInLineComment && !isBiome) traits |= Trait.NeverFills;
      if (valueMayHang(member)) traits |= Trait.ExpandsIfTooWide;
      if (verbatimFrom !== undefined) {
        line.addText(verbatimText(context, member));
        if (verbatimFrom !== value) line.add(-style.colon.length - style.afterColon.length);
        measurements.add(verbatimFrom === value ? value : record, Trait.Verbatim);
        measurements.add(value, Trait.Verbatim);
      } else if (context.holdsComment(value)) containers.push(value);
    }
    if (container !== NONE) measurements.add(container, traits | (line.isBroken ? Trait.Expands : 0), line.width);
  }
}

/** Prints the members of a container that the emitter has opened, or the root. Gives the placement of the last gap. */
export function* printAsPrettier(printer: ValuePrinter, container: number): Generator<NextValue, Placement> {
  const { context } = printer;
  const members = new MemberList(context, container);
  if (members.count === 0) return { ...plainPlacement(1), afterMark: attachDangling(context, members.gap(0)) };
  const lines = new MemberLines(printer, container);
  let remaining = members.count;
  for (const member of attachComments(context, members)) {
    const value = lines.begin(member, --remaining === 0);
    if (value !== undefined) yield value;
  }
  return lines.placement(1, NO_COMMENTS, container !== NONE && context.keepsTrailingComma(container));
}

/** Decides the line breaks before and within each member of one container, and writes all but their values. */
class MemberLines {
  private readonly measurements: Measurements;
  private readonly isExpanded: boolean;
  private readonly fills: boolean;
  private previous: AttachedMember | undefined = undefined;
  /** It is not kept up through an expanded value, because a line break always follows one. */
  private column = 0;
  /** Among numbers that fill their lines: whether the last one's first line fitted, and whether it had others. */
  private didFit = true;
  private wasBroken = false;

  constructor(
    private readonly printer: ValuePrinter,
    private readonly container: number,
  ) {
    this.measurements = printer.measurements as Measurements;
    this.isExpanded = printer.emitter.level.isExpanded;
    this.fills = container !== NONE && this.measurements.fills(container);
  }

  /** The placement of the gap after the previous member. */
  placement(breaks: number, leading: readonly PlacedComment[], hasTrailingComma = false): Placement {
    const { beforeComma = NO_COMMENTS, afterComma = NO_COMMENTS } = this.previous ?? {};
    return { beforeMark: beforeComma, afterMark: afterComma, breaks, leading, hasTrailingComma };
  }

  /** Writes a member up to its value, and gives that. It writes the value too if that is ignored. */
  begin(member: AttachedMember, isLast: boolean): NextValue | undefined {
    const { container, measurements } = this;
    const { context, emitter } = this.printer;
    const { record, value, verbatimFrom } = member;
    const { punctuation, depth } = emitter.level;
    const comma = container === NONE ? 0 : isLast ? context.trailingCommaWidth(container) : punctuation.comma.length;
    const verbatim = verbatimFrom === undefined ? undefined : verbatimText(context, member);
    const rest = new FirstLine().addTrailing(member.beforeComma).add(comma);

    const line = this.firstLineOf(member.leading, value, verbatim);
    // To Biome, a number whose comment must end the line never fits beside another.
    const needsOwnLine = this.fills && member.afterComma.length > 0 && context.settings.fitRules === "biome";
    const breaks = this.breaksBefore(member, line.add(needsOwnLine ? Infinity : rest.width).width);
    this.column = breaks > 0 ? this.indentOf(depth) : this.column + punctuation.afterComma.length;
    this.didFit = this.fits(line.width);
    this.wasBroken = line.isBroken || rest.isBroken;
    const breaksLeading = this.fills ? !this.didFit : this.breaksLeading(member);
    emitter.member(this.placement(breaks, this.placeLeading(member.leading, breaksLeading, depth)));
    this.previous = member;

    if (record !== value && verbatimFrom !== record) this.writeKey(member, verbatim, rest.width);
    const room = context.settings.width - this.column - rest.width;
    this.column += measurements.width(value);
    this.advanceOver(member.beforeComma, depth);
    this.column += comma;
    if (verbatim === undefined) return [value, this.isExpanded && measurements.expands(value, room)];
    emitter.writeLines(verbatim.text, false);
    return undefined;
  }

  /** Measures a value with the comments before it. */
  private firstLineOf(comments: readonly PlacedComment[], value: number, verbatim: PrintedText | undefined): FirstLine {
    const { measurements } = this;
    const line = new FirstLine().addLeading(comments);
    if (verbatim !== undefined) return line.addText(verbatim);
    line.add(measurements.width(value)).isBroken ||= measurements.has(value, Trait.Expands);
    return line;
  }

  private breaksBefore({ leading }: AttachedMember, width: number): number {
    const { previous } = this;
    if (previous?.isApart) return 2;
    if (!this.fills || previous === undefined || leading.some(({ isLine }) => isLine)) return 1;
    const space = this.printer.emitter.level.punctuation.afterComma.length;
    return this.didFit && (this.wasBroken || this.fits(space + width)) ? 0 : 1;
  }

  /** Whether a comment that ended its line still does. An item's joins the item if they fit on one line together. */
  private breaksLeading({ record, value, afterComma }: AttachedMember): boolean {
    if (record !== value || this.container === NONE || this.wasBroken || afterComma.length > 0) return true;
    return (
      !this.didFit && (this.printer.context.settings.array.fits || this.measurements.has(value, Trait.ExpandsIfTooWide))
    );
  }

  private writeKey(member: AttachedMember, verbatim: PrintedText | undefined, restWidth: number): void {
    const { printer } = this;
    const { record, value, afterKey, beforeValue } = member;
    const { punctuation, depth } = printer.emitter.level;
    printer.writeToken(record);
    this.column += this.measurements.width(record);
    this.advanceOver(afterKey, depth);
    this.column += punctuation.colon.length + punctuation.afterColon.length;
    const line = this.isExpanded && valueMayHang(member) ? this.firstLineOf(beforeValue, value, verbatim) : undefined;
    const breaks = line !== undefined && (line.isBroken || !this.fits(line.width + restWidth)) ? 1 : 0;
    if (breaks > 0) this.column = this.indentOf(depth + 1);
    const leading = this.placeLeading(beforeValue, breaks > 0, depth + breaks);
    printer.emitter.colon({ beforeMark: afterKey, afterMark: NO_COMMENTS, breaks, leading, hasTrailingComma: false });
  }

  /** Settles the line breaks after leading comments, and moves the column past them. */
  private placeLeading(comments: readonly PlacedComment[], mayBreak: boolean, depth: number): readonly PlacedComment[] {
    if (comments.length === 0) return comments;
    return comments.map((comment) => {
      const breaksAfter = mayBreak || standsAlone(comment) ? comment.breaksAfter : Math.max(0, comment.breaksAfter - 1);
      this.column = breaksAfter > 0 ? this.indentOf(depth) : this.columnAfter(comment, this.column, depth) + 1;
      return breaksAfter === comment.breaksAfter ? comment : { ...comment, breaksAfter };
    });
  }

  private advanceOver(trailing: readonly PlacedComment[], depth: number): void {
    for (const comment of trailing) this.column = this.columnAfter(comment, this.column + 1, depth);
  }

  private columnAfter({ text, isAligned }: PrintedText, column: number, depth: number): number {
    const lastLine = Math.max(text.lastIndexOf("\n"), text.lastIndexOf("\r")) + 1;
    const start = lastLine === 0 ? column : isAligned ? this.indentOf(depth) : 0;
    return start + displayWidth(text.slice(lastLine));
  }

  private indentOf(depth: number): number {
    return depth * this.printer.context.settings.indentWidth;
  }

  private fits(width: number): boolean {
    return width < Infinity && this.column + width <= this.printer.context.settings.width;
  }
}

/** Whether the comments before a value take it to the line below its key, unless all fit on the key's line. */
function valueMayHang({ beforeValue }: AttachedMember): boolean {
  return beforeValue.some(({ breaksAfter, isAligned }) => breaksAfter > 0 || isAligned);
}

function verbatimText({ table }: PrintContext, { verbatimFrom, value }: AttachedMember): PrintedText {
  return { text: table.source.slice(table.start(verbatimFrom as number), table.end(value)) };
}
