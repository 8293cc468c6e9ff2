import { Kind } from "../codemap/index.js";
import { type BufferSink, type Emitter, type Placement, plainPlacement } from "../emit/index.js";
import type { PrintContext } from "./context.js";
import type { Measurements } from "./measurements.js";
import { membersOf, NONE, nextMember, sortedOrder } from "./members.js";

const SAME_LINE = /* @__PURE__ */ plainPlacement(0);
const BLANK_LINE = /* @__PURE__ */ plainPlacement(2);
const TRAILING_COMMA = /* @__PURE__ */ plainPlacement(1, true);

/** How far the members of an open container have been printed. */
interface MemberCursor {
  readonly parent: MemberCursor | undefined;
  readonly container: number;
  /** If sorting changes the order, the members still to come, the last first. */
  readonly queue: number[] | undefined;
  /** The member last printed and the one to print now, or `NONE`. */
  previous: number;
  next: number;
  /** In an array that fills its lines, the columns used so far. */
  column: number;
}

/** Pushes a value that has no comment to print into the emitter, straight from its records. */
export class ValuePrinter {
  /** Without `measurements`, every container is printed as the outermost is. */
  constructor(
    readonly context: PrintContext,
    readonly measurements: Measurements | undefined,
    readonly emitter: Emitter,
    private readonly sink: BufferSink,
  ) {}

  print(root: number, isExpanded: boolean): void {
    const { context, emitter } = this;
    const { table } = context;
    if (table.kind(root) < Kind.Array) {
      this.writeToken(root);
      return;
    }
    let cursor: MemberCursor | undefined = this.open(root, undefined, isExpanded);
    while (cursor !== undefined) {
      const member = cursor.next;
      if (member === NONE) {
        emitter.close(context.keepsTrailingComma(cursor.container) ? TRAILING_COMMA : undefined);
        cursor = cursor.parent;
        continue;
      }
      cursor.next = this.memberAfter(cursor, member);
      emitter.member(emitter.level.isExpanded ? this.placementBefore(cursor, member) : undefined);
      cursor.previous = member;
      let value = member;
      if (table.kind(member) === Kind.Key) {
        this.writeToken(value++);
        emitter.colon();
      }
      if (table.kind(value) < Kind.Array) this.writeToken(value);
      else cursor = this.open(value, cursor, emitter.level.isExpanded && this.expands(value, cursor));
    }
  }

  writeToken(record: number): void {
    const { table, spelling } = this.context;
    const respelled = spelling.respell(table, record);
    if (respelled === undefined) this.sink.copy(table.start(record), table.end(record));
    else this.sink.write(respelled);
  }

  private open(container: number, parent: MemberCursor | undefined, isExpanded: boolean): MemberCursor {
    const { table, settings } = this.context;
    const isObject = table.kind(container) === Kind.Object;
    this.emitter.open(isObject, isExpanded);
    const members = isObject && settings.sortKeys ? membersOf(table, container) : undefined;
    const queue =
      members &&
      sortedOrder(table, members)
        ?.map((slot) => members[slot])
        .reverse();
    const next = queue?.pop() ?? (table.next(container) > container + 1 ? container + 1 : NONE);
    return { parent, container, queue, previous: NONE, next, column: 0 };
  }

  private memberAfter({ queue, container }: MemberCursor, member: number): number {
    if (queue !== undefined) return queue.pop() ?? NONE;
    const { table } = this.context;
    const next = nextMember(table, member);
    return next < table.next(container) ? next : NONE;
  }

  /** In an expanded container a member starts a line, unless it is a number that fits after the one before. */
  private placementBefore(cursor: MemberCursor, member: number): Placement | undefined {
    const { context, measurements } = this;
    const { container, previous } = cursor;
    const isApart = previous !== NONE && context.hasBlankLineAfter(previous, container);
    if (measurements?.fills(container)) {
      const { punctuation, depth } = this.emitter.level;
      const needed = measurements.width(member) + this.commaWidth(cursor);
      cursor.column += punctuation.afterComma.length + needed;
      if (previous !== NONE && !isApart && cursor.column <= context.settings.width) return SAME_LINE;
      cursor.column = depth * context.settings.indentWidth + needed;
    }
    return isApart ? BLANK_LINE : undefined;
  }

  /** Whether the value of an expanded container's current member expands too. */
  private expands(value: number, cursor: MemberCursor): boolean {
    const { measurements } = this;
    if (measurements === undefined) return true;
    const { width, indentWidth } = this.context.settings;
    const { punctuation, depth } = this.emitter.level;
    const member = cursor.previous;
    const key =
      member === value ? 0 : measurements.width(member) + punctuation.colon.length + punctuation.afterColon.length;
    return measurements.expands(value, width - depth * indentWidth - key - this.commaWidth(cursor));
  }

  /** The columns of the comma after the current member. */
  private commaWidth({ next, container }: MemberCursor): number {
    return next === NONE ? this.context.trailingCommaWidth(container) : this.emitter.level.punctuation.comma.length;
  }
}
