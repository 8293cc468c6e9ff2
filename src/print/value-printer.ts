import { Kind, type Table } from "../codemap/index.js";
import type { Job } from "./job.js";
import { membersOf, nextMember, sortByKey } from "./members.js";
import type { ContainerStyle } from "./settings.js";
import type { Shapes } from "./shapes.js";
import type { Writer } from "./writer.js";

export const NONE = -1;

/** An open container. */
export interface Frame {
  readonly parent: Frame | undefined;
  readonly container: number;
  readonly style: ContainerStyle;
  readonly isExpanded: boolean;
  /** The depth of its members. */
  readonly depth: number;
  /** If sorting changes the order, the members still to come, the last first. */
  readonly queue: number[] | undefined;
  /** The member last printed and the one to print now, or `NONE`. */
  previous: number;
  next: number;
  /** In an array that fills its lines, the columns used so far. */
  column: number;
}

/** Prints values straight from their records, without their comments. */
export class ValuePrinter {
  /** Without `shapes`, every container is printed as the outermost is. */
  constructor(
    protected readonly job: Job,
    private readonly shapes: Shapes | undefined,
    protected readonly writer: Writer,
  ) {}

  print(root: number, depth: number, isExpanded: boolean): void {
    const { job, writer } = this;
    let frame = this.begin(root, undefined, depth, isExpanded);
    while (frame !== undefined) {
      const member = frame.next;
      if (member === NONE) {
        this.close(frame);
        frame = frame.parent;
        continue;
      }
      this.separate(frame, member);
      frame.previous = member;
      frame.next = this.memberAfter(frame, member);
      let value = member;
      if (job.table.kind(member) === Kind.Key) {
        job.tokens.write(value++, writer);
        this.writeColon(frame, member);
      }
      if (job.table.kind(value) < Kind.Array) job.tokens.write(value, writer);
      else frame = this.begin(value, frame, frame.depth, frame.isExpanded && this.expands(value, frame));
    }
  }

  /** Prints a value whole, or opens it. Gives the innermost open container. */
  private begin(value: number, parent: Frame | undefined, depth: number, isExpanded: boolean): Frame | undefined {
    const { job, writer } = this;
    const { table } = job;
    const kind = table.kind(value);
    if (table.next(value) === value + 1) {
      if (kind < Kind.Array) job.tokens.write(value, writer);
      else this.writeEmpty(value, depth, isExpanded);
      return parent;
    }
    const style = job.styleOf(value);
    writer.write(style.open);
    const queue = kind === Kind.Object && job.settings.sortKeys ? sortedQueue(table, value) : undefined;
    const next = queue?.pop() ?? value + 1;
    return { parent, container: value, style, isExpanded, depth: depth + 1, queue, previous: NONE, next, column: 0 };
  }

  protected writeColon({ style }: Frame, _key: number): void {
    this.writer.write(style.colon);
    this.writer.write(style.afterColon);
  }

  protected writeEmpty(container: number, _depth: number, _isExpanded: boolean): void {
    this.writer.write(this.job.styleOf(container).empty);
  }

  protected close({ container, style, isExpanded, depth }: Frame): void {
    const { writer } = this;
    if (this.job.hasTrailingComma(container)) writer.write(style.comma);
    if (isExpanded) writer.newLine(depth - 1);
    else writer.write(style.insideBrackets);
    writer.write(style.close);
  }

  private memberAfter({ queue, container }: Frame, member: number): number {
    if (queue !== undefined) return queue.pop() ?? NONE;
    const { table } = this.job;
    const next = nextMember(table, member);
    return next < table.next(container) ? next : NONE;
  }

  /** Writes what comes before a member. */
  protected separate(frame: Frame, member: number): void {
    const { writer } = this;
    const { style, previous } = frame;
    if (previous !== NONE) writer.write(style.comma);
    if (!frame.isExpanded) {
      writer.write(previous === NONE ? style.insideBrackets : style.afterComma);
      return;
    }
    const isApart = previous !== NONE && this.job.hasBlankLineAfter(previous, frame.container);
    if (isApart) writer.newLine(0);
    if (this.shapes?.fills(frame.container)) this.fill(frame, member, previous === NONE || isApart);
    else writer.newLine(frame.depth);
  }

  /** Goes on along the line if an item and its comma fit there, and starts another if not. */
  private fill(frame: Frame, item: number, startsLine: boolean): void {
    const { style, depth } = frame;
    const { width, indentWidth } = this.job.settings;
    const needed =
      (this.shapes as Shapes).width(item) + (this.memberAfter(frame, item) === NONE ? 0 : style.comma.length);
    frame.column += style.afterComma.length + needed;
    if (startsLine || frame.column > width) {
      this.writer.newLine(depth);
      frame.column = depth * indentWidth + needed;
    } else this.writer.write(style.afterComma);
  }

  /** Whether the value of an expanded container's current member expands too. */
  private expands(value: number, { style, depth, previous: member, next }: Frame): boolean {
    const { shapes } = this;
    if (shapes === undefined) return true;
    const { width, indentWidth } = this.job.settings;
    const key = member === value ? 0 : shapes.width(member) + style.colon.length + style.afterColon.length;
    return shapes.expands(value, width - depth * indentWidth - key - (next === NONE ? 0 : style.comma.length));
  }
}

/** An object's members by key, the last first; or `undefined` if they are in order as they stand. */
function sortedQueue(table: Table, object: number): number[] | undefined {
  const members = membersOf(table, object);
  const sorted = sortByKey(table, members, (key) => key);
  return sorted.every((member, at) => member === members[at]) ? undefined : sorted.reverse();
}
