/**
 * Every other single repair that balances the same brackets as a given one, each with its cost.
 *
 * If a closing bracket is moved back into a nested container, each container on the way down to it hands its own
 * bracket, and the members after the way down, to its parent. If one is removed there, each takes them from its parent.
 * Either keeps the text well-formed only while those containers are all of one kind. So a walk down through containers
 * of that kind finds every place, and adds up how much better or worse each bracket and member then fits.
 */
import { Kind, Navigator, type Table } from "../../codemap/index.js";
import { lastWhere } from "../../source/index.js";
import { Cost, MARGIN, Penalty } from "./costs.js";
import {
  closerPenalty,
  depthPenalty,
  endOfPreviousMark,
  indentOf,
  isLineEnd,
  placeCloser,
  placeOpener,
  siblingPenalty,
  strayBracketCost,
  WrittenOpening,
} from "./layout.js";
import { Likeness } from "./likeness.js";
import type { Slip } from "./slip.js";
import { extraBracket, missingCloser, missingOpener } from "./wording.js";

/** One place for the repair of a bracket. */
export interface BracketPlacement {
  /** How much more it costs than the repair where the grammar failed. */
  readonly cost: number;
  /** Placements with the same number give the same value, as when one bracket moves past another. */
  readonly value: number;
  readonly isOriginal?: boolean;
  slip(): Slip;
}

/** A container on the way down. */
interface Level {
  readonly container: number;
  /** The cost of the changes to the containers around it. */
  readonly cost: number;
  /** The container that it is in, or -1, and the member of that which holds it. */
  readonly parent: number;
  readonly holder: number;
}

/** The placements that are cheap enough to matter, cheapest first. The given one is among them. */
export function placements(table: Table, slip: Slip): BracketPlacement[] {
  const walk = new BracketWalk(table, slip);
  if (slip.closer === "inserted") walk.closeEarlier(slip.opener as number);
  else walk.stayOpen(slip.start);
  return walk.found.sort((a, b) => a.cost - b.cost);
}

/** The `value` of a placement at a "[". It is the same for each of several in a row. */
function openerValue(text: string, at: number): number {
  let first = at;
  while (text[first - 1] === "[" && at - first < 64) first--;
  return -1 - first;
}

class BracketWalk {
  readonly found: BracketPlacement[] = [];
  private readonly text: string;
  private readonly navigator: Navigator;
  private readonly likeness: Likeness;
  private cheapest: number;
  private readonly original: number;

  constructor(
    private readonly table: Table,
    slip: Slip,
  ) {
    this.text = table.source.text as string;
    this.navigator = new Navigator(table);
    this.likeness = new Likeness(table);
    const value = lastWhere(table.count, (record) => table.start(record) < slip.start) + 1;
    // The very end is where people most often lose count.
    const isAtEnd = value === table.count && /^[\s\]}]*$/.test(this.text.slice(slip.start, slip.start + 256));
    this.cheapest = isAtEnd ? -Penalty.Slight : 0;
    this.original = value;
    this.found.push({ cost: this.cheapest, value, isOriginal: true, slip: () => slip });
  }

  /** The bracket that was inserted for the container at `opener` could close it sooner, or close one inside it. */
  closeEarlier(opener: number): void {
    const { table } = this;
    const top = lastWhere(table.count, (record) => table.start(record) <= opener);
    if (table.kind(top) < Kind.Array || !this.isWritten(opener, top, "{[")) return;
    const { parent, holder } = this.around(table.start(top), top);
    const [original] = this.found;
    const own = this.navigator.children(top);
    this.found[0] = { ...original, cost: original.cost - this.evenness(top, parent, own.length) };
    // What the given place has in its favour is held against the others.
    const base = own.length === 0 ? 0 : this.vacancy(top, table.end(this.valueOf(own[own.length - 1])));
    const pending: Level[] = [
      { container: top, cost: base, parent: parent >= 0 && this.areAlike(parent, top) ? parent : -1, holder },
    ];
    for (let level = pending.pop(); level !== undefined; level = pending.pop()) {
      const { container, parent } = level;
      const members = this.navigator.children(container);
      const cost = level.cost + (container === top ? 0 : this.closerShift(container, parent));
      this.offerWithoutOpener(level, members, cost);
      /** What it costs to hand the members after the current one to the parent. */
      let handed = 0;
      for (let at = members.length - 1; at >= 0; at--) {
        const [member, next] = [members[at], members[at + 1]];
        if (next !== undefined && parent < 0) break;
        if (next !== undefined) handed += this.depthFit(next, parent) - this.depthFit(next, container);
        const seam =
          next === undefined ? 0 : this.follows(next, level.holder, parent) - this.follows(next, member, container);
        const value = this.valueOf(member);
        if (container !== top || next !== undefined) {
          const isObject = table.kind(container) === Kind.Object;
          const slip = (): Slip => missingCloser(table.source, table.start(container), isObject, table.end(value));
          const clues =
            this.vacancy(container, table.end(value)) + (seam < 0 ? this.evenness(container, parent, at + 1) : 0);
          this.offer(cost + handed + seam - clues, table.next(value), slip);
        }
        if (this.areAlike(value, container) && !this.closesLevel(value)) {
          pending.push({ container: value, cost: cost + handed + seam, parent: container, holder: member });
        }
      }
    }
  }

  /** A line that has only the indentation of a closing bracket shows where that was. */
  private vacancy(container: number, after: number): number {
    const { text, table } = this;
    const isVacant = isLineEnd(text, after) && placeCloser(text, table.start(container), after, "").start > after;
    return isVacant ? Penalty.Uneven : 0;
  }

  /** An array is likely to have as many items as the one before it, as rows and coordinates do. */
  private evenness(array: number, parent: number, length: number): number {
    const { table } = this;
    if (parent < 0 || table.kind(array) !== Kind.Array || table.kind(parent) !== Kind.Array) return 0;
    const before = this.likeness.itemBefore(parent, array);
    return before !== undefined &&
      length > 1 &&
      table.kind(before) === Kind.Array &&
      table.countChildren(before) === length
      ? Penalty.Slight
      : 0;
  }

  /** An array's "[" is extra, and its items belong to its parent. A lone item can take the array's place anywhere. */
  private offerWithoutOpener({ container, parent, holder }: Level, items: readonly number[], cost: number): void {
    const { table, text } = this;
    const start = table.start(container);
    if (
      table.kind(container) !== Kind.Array ||
      (parent < 0 && items.length !== 1) ||
      !this.isWritten(start, container, "[")
    )
      return;
    const hasTwin =
      (container > 0 && table.start(container - 1) === start - 1) ||
      (items.length > 0 && table.start(items[0]) === start + 1);
    let total = cost + strayBracketCost(text, start, !hasTwin) - Cost.Omitted;
    const before = parent < 0 ? undefined : this.likeness.itemBefore(parent, holder);
    if (items.length > 0) {
      const [first] = items;
      if (before !== undefined)
        total += this.likeness.penalty(first, before, parent) - this.likeness.penalty(container, before, parent);
      if (parent >= 0) for (const item of items) total += this.depthFit(item, parent) - this.depthFit(item, container);
      // In `[{⏎`, the bracket that ends the line is the surer of the two.
      if (
        items.length === 1 &&
        table.kind(first) >= Kind.Array &&
        this.opening(first).isBlock &&
        !this.opening(container).isBlock
      ) {
        total -= Penalty.Misaligned + Penalty.Slight;
        // A text that ends in a line break was not cut off just before its "]".
        if (isLineEnd(text, table.end(first))) total -= Penalty.Unusual;
      }
    }
    this.offer(total, openerValue(text, start), () => extraBracket(text, start));
  }

  /** In place of the bracket that was removed at `removed`, an earlier one could go, or an array lack its "[". */
  stayOpen(removed: number): void {
    const { table, text } = this;
    const kind = text[removed] === "}" ? Kind.Object : Kind.Array;
    const { parent: host } = this.around(removed, table.count);
    const base = -this.removalCost(removed, host);
    const before = host < 0 ? [0] : this.navigator.children(host).filter((member) => table.start(member) < removed);
    const pending: Level[] = [];
    const descend = (parent: number, members: readonly number[], cost: number, closer: number): void => {
      const isKept = parent >= 0 && table.kind(parent) === kind;
      if (isKept && kind === Kind.Array) this.offerOpeners(parent, members, cost, closer);
      for (let at = isKept ? 0 : Math.max(0, members.length - 1); at < members.length; at++) {
        const [member, next] = [members[at], members[at + 1]];
        const child = this.valueOf(member);
        if (table.kind(child) !== kind || !this.isWritten(table.end(child) - 1, child, "}]")) continue;
        const last = next === undefined ? undefined : this.navigator.children(child).at(-1);
        if (next !== undefined && last === undefined) continue;
        const seam = last === undefined ? 0 : this.fits(next, last, child) - this.fits(next, member, parent);
        pending.push({
          container: child,
          cost: cost + seam + closerPenalty(text, closer, this.opening(child)),
          parent,
          holder: member,
        });
      }
    };
    descend(host, before, base, removed);
    for (let level = pending.pop(); level !== undefined; level = pending.pop()) {
      const { container } = level;
      const closer = table.end(container) - 1;
      const cost = level.cost - closerPenalty(text, closer, this.opening(container));
      this.offer(cost + this.removalCost(closer, container), table.next(container), () => extraBracket(text, closer));
      if (!this.closesLevel(container)) descend(container, this.navigator.children(container), cost, closer);
    }
  }

  /** An array lacks its "[" before one of `items`, and `closer` closes it. */
  private offerOpeners(array: number, items: readonly number[], cost: number, closer: number): void {
    const { table, text, likeness } = this;
    const closerIndent = indentOf(text, closer);
    const last = items[items.length - 1];
    const after = last !== undefined && table.next(last) < table.next(array) ? table.next(last) : undefined;
    /** How badly the items from the current one on would be indented inside the new array. */
    let misfit = 0;
    for (let at = items.length - 1; at >= 0; at--) {
      const [item, previous] = [items[at], items[at - 1]];
      const start = table.start(item);
      const indent = indentOf(text, start);
      if (indent !== undefined && indent <= (closerIndent ?? -1)) misfit += Penalty.Misaligned;
      // An array that closes inline is all on one line, and one that closes on a line of its own has its first item on one.
      const inner =
        at + 1 < items.length && closerIndent === undefined && indentOf(text, table.start(items[at + 1])) !== undefined;
      if (inner) misfit += Penalty.Slight;
      let total =
        cost + Cost.MissingOpener + misfit + (closerIndent !== undefined && indent === undefined ? Penalty.Slight : 0);
      if (previous !== undefined) {
        total += likeness.ifWrapped(item, previous) - likeness.penalty(item, previous, array);
        if (indent !== undefined) total -= siblingPenalty(text, start, table.start(previous));
      }
      if (after !== undefined) total += likeness.ifWrapped(item, after) - likeness.penalty(after, last, array);
      const place = indent === undefined ? start : placeOpener(text, endOfPreviousMark(text, start), start);
      this.offer(place < start ? total - Penalty.Misaligned : total, openerValue(text, start), () =>
        missingOpener(place, "["),
      );
    }
  }

  private offer(own: number, value: number, slip: () => Slip): void {
    const cost = value === this.original ? own + Math.min(0, this.found[0].cost) : own;
    if (cost >= this.cheapest + MARGIN) return;
    this.cheapest = Math.min(this.cheapest, cost);
    this.found.push({ cost, value, slip });
  }

  /** The innermost container around an offset among the records before `limit`, and its member there; or -1. */
  private around(offset: number, limit: number): Pick<Level, "parent" | "holder"> {
    const { table } = this;
    let [parent, holder] = [-1, -1];
    for (let record = 0; record < limit && table.start(record) <= offset; ) {
      const isInside = table.kind(record) >= Kind.Array && offset < table.end(record);
      if (isInside) parent = record;
      record = isInside ? record + 1 : table.next(record);
    }
    if (parent >= 0) holder = table.kind(parent) === Kind.Object ? limit - 1 : limit;
    return { parent, holder };
  }

  private valueOf(member: number): number {
    return this.table.kind(member) === Kind.Key ? member + 1 : member;
  }

  private areAlike(record: number, container: number): boolean {
    return this.table.kind(record) === this.table.kind(container);
  }

  /** Whether a container's bracket at an offset is in the text, and not one that a repair made. */
  private isWritten(offset: number, container: number, brackets: string): boolean {
    const bracket = this.text[offset] ?? "";
    return brackets.includes(bracket) && "{}".includes(bracket) === (this.table.kind(container) === Kind.Object);
  }

  private opening(container: number): WrittenOpening {
    return new WrittenOpening(this.text, this.table.start(container));
  }

  /**
   * Whether a container's closing bracket starts a line, level with the line that opened it. The brackets inside then
   * add up, as one too many or too few would have paired this container with another's.
   */
  private closesLevel(container: number): boolean {
    const closer = this.table.end(container) - 1;
    return (indentOf(this.text, closer) ?? 0) > 0 && closerPenalty(this.text, closer, this.opening(container)) === 0;
  }

  /** How much worse a container's closing bracket fits its parent than itself. */
  private closerShift(container: number, parent: number): number {
    const closer = this.table.end(container) - 1;
    if (!this.isWritten(closer, container, "}]")) return 0;
    return (
      closerPenalty(this.text, closer, this.opening(parent)) - closerPenalty(this.text, closer, this.opening(container))
    );
  }

  private removalCost(closer: number, container: number): number {
    const cost = strayBracketCost(this.text, closer);
    const isLevel =
      container >= 0 &&
      this.isWritten(closer, container, "}]") &&
      indentOf(this.text, closer) !== undefined &&
      closerPenalty(this.text, closer, this.opening(container)) === 0;
    return isLevel ? Math.max(cost, Cost.Unusual) : cost;
  }

  private depthFit(member: number, container: number): number {
    return depthPenalty(this.text, this.table.start(member), this.opening(container));
  }

  /** How badly a member would come straight after `previous` in a container. */
  private follows(member: number, previous: number, container: number): number {
    const { table } = this;
    return (
      siblingPenalty(this.text, table.start(member), table.start(previous)) +
      this.likeness.penalty(member, previous, container)
    );
  }

  private fits(member: number, previous: number, container: number): number {
    return this.depthFit(member, container) + this.follows(member, previous, container);
  }
}
