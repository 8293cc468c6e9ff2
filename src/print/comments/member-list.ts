import { Kind } from "../../codemap/index.js";
import { type Comment, type Gap, NO_COMMENTS, type Owners, ownersOf } from "../../trivia/index.js";
import type { PrintContext } from "../context.js";
import { hasBlankLine, membersOf, memberValue, NONE, sortedOrder } from "../members.js";

/** A value to print next. The printer of a container that holds comments yields these in place of calling itself. */
export type NextValue = readonly [record: number, isExpanded: boolean];

/** What stands between two entries that sorting has made neighbours. */
export interface SortedGap extends Owners {
  /** The gap that `trailing` came from. */
  readonly origin: Gap;
  /** Whether a blank line parts them. */
  readonly isApart: boolean;
}

/**
 * The members of a container that holds comments, or with `NONE` the root alone, in the order in which they are printed.
 * Gap `n` comes before member `n`. Gaps are read when asked for and not kept, so a million comments take no memory.
 */
export class MemberList {
  readonly isObject: boolean;
  /** In source order. */
  private readonly records: readonly number[];
  /** If sorting changes the order, the index in `records` of each member. */
  private readonly order: readonly number[] | undefined;

  constructor(
    private readonly context: PrintContext,
    private readonly container: number,
  ) {
    const { table, settings, root } = context;
    this.isObject = container !== NONE && table.kind(container) === Kind.Object;
    this.records = container === NONE ? [root] : membersOf(table, container);
    this.order = this.isObject && settings.sortKeys ? sortedOrder(table, this.records) : undefined;
  }

  get count(): number {
    return this.records.length;
  }

  get isReordered(): boolean {
    return this.order !== undefined;
  }

  member(index: number): number {
    return this.records[this.order?.[index] ?? index];
  }

  /** A gap as it is in the source. */
  gap(index: number): Gap {
    const { context, container, records } = this;
    const { table } = context;
    const start =
      index > 0
        ? table.end(memberValue(table, records[index - 1]))
        : container === NONE
          ? context.start
          : table.start(container);
    const end =
      index < records.length ? table.start(records[index]) : container === NONE ? context.end : table.end(container);
    return context.gap(start, end);
  }

  /** A gap after reordering. Entries bring their comments and the blank line below them; detached comments stay. */
  sortedGap(index: number): SortedGap {
    const order = this.order as readonly number[];
    const [here, { detached }] = this.owned(index);
    const [origin, previous] = this.owned(index === 0 ? 0 : order[index - 1] + 1);
    const leading: readonly Comment[] = index === this.count ? NO_COMMENTS : this.owned(order[index])[1].leading;
    const isBetween = index > 0 && index < this.count;
    const bringsBlankLine = isBetween && previous.detached.length === 0 && order[index - 1] + 1 < this.count;
    const isApart =
      detached.length > 0 ? isBetween && hasBlankLine(here, true) : bringsBlankLine && hasBlankLine(origin, true);
    return { origin, trailing: previous.trailing, detached, leading, isApart };
  }

  private owned(index: number): [Gap, Owners] {
    const gap = this.gap(index);
    return [gap, ownersOf(gap, { isLast: index === this.count, isInObject: true })];
  }
}
