import { Flag, isNonFinite, Kind } from "../codemap/index.js";
import type { Job } from "./job.js";
import { nextMember } from "./members.js";

const enum Trait {
  /** It expands wherever it stands. */
  Expands = 1,
  /** It expands if its line would be too long. */
  Elastic = 2,
  /** When expanded, it has as many items on a line as fit. */
  Fills = 4,
  /** It has two members or more. */
  Plural = 8,
  /** What a container takes on from its members. */
  Inherited = Expands | Elastic,
}

/** What each record of a job needs on one line, its comments aside, and whether it may stay there. */
export class Shapes {
  private readonly first: number;
  private readonly widths: Float64Array;
  private readonly traits: Uint8Array;

  constructor(private readonly job: Job) {
    const { table, tokens, subject, settings } = job;
    const first = subject.record;
    const end = table.next(first);
    this.first = first;
    this.widths = new Float64Array(end - first);
    this.traits = new Uint8Array(end - first);
    for (let record = first; record < end; record++) {
      if (table.kind(record) >= Kind.Array) continue;
      this.widths[record - first] = tokens.width(record);
      if (settings.layout === "fit" && tokens.spansLines(record)) this.traits[record - first] = Trait.Expands;
    }
    if (job.hasComments && settings.layout !== "fit" && settings.layout !== "compact") this.expandAroundComments();
    // Going backwards meets every container after all that it holds.
    for (let record = end - 1; record >= first; record--) {
      if (table.kind(record) >= Kind.Array) this.measure(record);
    }
  }

  width(record: number): number {
    return this.widths[record - this.first];
  }

  mustExpand(record: number): boolean {
    return this.has(record, Trait.Expands);
  }

  isElastic(record: number): boolean {
    return this.has(record, Trait.Elastic);
  }

  fills(record: number): boolean {
    return this.has(record, Trait.Fills);
  }

  /** Whether a container expands where its line has `room` columns left for it. */
  expands(record: number, room: number): boolean {
    return this.mustExpand(record) || (this.isElastic(record) && this.width(record) > room);
  }

  private has(record: number, trait: Trait): boolean {
    return (this.traits[record - this.first] & trait) !== 0;
  }

  /** Expands each container that holds a comment which cannot stay within a line. */
  private expandAroundComments(): void {
    const { table, gaps, start, end } = this.job;
    let record = this.first;
    const open: number[] = [];
    for (const comment of gaps.commentsIn(start, end)) {
      if (!comment.isLine && !gaps.hasLineBreak(comment.start, comment.end)) continue;
      for (; record < table.next(this.first) && table.start(record) < comment.start; record++) {
        if (table.end(record) > comment.start) open.push(record);
      }
      while (open.length > 0 && table.end(open[open.length - 1]) <= comment.start) open.pop();
      if (open.length > 0) this.traits[open[open.length - 1] - this.first] |= Trait.Expands;
    }
  }

  private measure(container: number): void {
    const { job, widths, traits, first } = this;
    const { table } = job;
    const style = job.styleOf(container);
    let width = 0;
    let children = 0;
    let inherited = 0;
    for (let child = container + 1, end = table.next(container); child < end; child = table.next(child)) {
      width += widths[child - first];
      inherited |= traits[child - first] & Trait.Inherited;
      children++;
    }
    if (children === 0) {
      widths[container - first] = style.empty.length;
      return;
    }
    const isObject = table.kind(container) === Kind.Object;
    const count = isObject ? children / 2 : children;
    width += 2 + 2 * style.insideBrackets.length + (count - 1) * (style.comma.length + style.afterComma.length);
    if (isObject) width += count * (style.colon.length + style.afterColon.length);
    if (job.hasTrailingComma(container)) width += style.comma.length;

    let own = count > 1 ? Trait.Plural : 0;
    if (style.fits) own |= Trait.Elastic | (isObject ? this.fitObject(container) : this.fitArray(container, count));
    else if (count > style.overItems || width > style.overWidth) own |= Trait.Expands;
    widths[container - first] = width;
    traits[container - first] |= own | inherited;
  }

  /** Prettier keeps an object expanded if its first key was not on the brace's line, or it has a blank line. */
  private fitObject(object: number): number {
    const { table, gaps } = this.job;
    const isWrapped =
      this.job.settings.objectWrap === "preserve" && gaps.hasLineBreak(table.start(object), table.start(object + 1));
    const expands = isWrapped || this.hasBlankLine(object);
    return expands ? Trait.Expands : 0;
  }

  /** Prettier fills lines with numbers, and gives a line each to several arrays, or objects, of several members. */
  private fitArray(array: number, count: number): number {
    const { table } = this.job;
    const kind = table.kind(array + 1);
    for (let item = array + 1, end = table.next(array); item < end; item = table.next(item)) {
      if (table.kind(item) !== kind) return 0;
      if (kind === Kind.Number ? this.isWord(item) : !this.has(item, Trait.Plural)) return 0;
    }
    if (kind === Kind.Number) return Trait.Fills | (this.hasBlankLine(array) ? Trait.Expands : 0);
    return count > 1 ? Trait.Expands : 0;
  }

  /** Whether a number is `NaN` or an infinity. */
  private isWord(number: number): boolean {
    const { table } = this.job;
    return (table.tag(number) & Flag.Loose) !== 0 && isNonFinite(table.raw(number).replace(/^[+-]/, ""));
  }

  private hasBlankLine(container: number): boolean {
    const { job } = this;
    const end = job.table.next(container);
    for (let member = container + 1; member < end; member = nextMember(job.table, member)) {
      if (job.hasBlankLineAfter(member, container)) return true;
    }
    return false;
  }
}
