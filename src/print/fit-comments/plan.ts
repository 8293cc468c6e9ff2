import { Kind } from "../../codemap/index.js";
import { Char } from "../../source/index.js";
import type { Comment } from "../gaps.js";
import type { Job } from "../job.js";
import { membersOf, memberValue, nextMember, sortByKey } from "../members.js";
import type { Shapes } from "../shapes.js";
import { attach, trailingOf } from "./attach.js";
import { danglingPieces, isStarred, leadingPieces, trailingPieces, verbatimPieces } from "./comments.js";
import { BREAK_OR_SPACE, type Group, group, HARD_BREAK, lineBreak, type Piece } from "./pieces.js";

/** A member, or the root, with the comments around it. */
interface Member {
  readonly record: number;
  readonly leading: readonly Comment[];
  readonly trailing: readonly Comment[];
}

const IGNORE = /^\/[/*]\s*prettier-ignore\s*(?:\*\/)?$/;

/** The pieces of a whole job. */
export function planDocument(job: Job, shapes: Shapes): Group {
  return new Planner(job, shapes).planRoot();
}

class Planner {
  /** The groups of containers whose parent is still to be planned. */
  private readonly planned = new Map<number, Group>();

  constructor(
    private readonly job: Job,
    private readonly shapes: Shapes,
  ) {}

  planRoot(): Group {
    const { table, gaps, subject, start, end } = this.job;
    const { record } = subject;
    const leading = [...gaps.commentsIn(start, table.start(record))];
    const root = { record, leading, trailing: [...gaps.commentsIn(table.end(record), end)] };
    // Going backwards meets every container after all that it holds.
    for (const [container, members] of this.containersFrom(root).reverse()) {
      const plan = members.length === 0 ? this.planEmpty(container) : this.planContainer(container, members);
      this.planned.set(container, plan);
    }
    return group(this.planMember(root), this.shapes, { mustExpand: true });
  }

  /** The containers that need a plan, with their members. Each comes before those that it holds. */
  private containersFrom(root: Member): [number, Member[]][] {
    const { job } = this;
    const containers: [number, Member[]][] = [];
    const visit = (member: Member): void => {
      const value = memberValue(job.table, member.record);
      if (job.holdsComment(value) && !this.isIgnored(member)) containers.push([value, this.membersOf(value)]);
    };
    visit(root);
    for (const [, members] of containers) members.forEach(visit);
    return containers;
  }

  private planEmpty(container: number): Group {
    const { table, gaps, tokens } = this.job;
    const { open, close, fits } = this.job.styleOf(container);
    const comments = [...gaps.commentsIn(table.start(container), table.end(container))];
    const pieces = [open, lineBreak(""), ...danglingPieces(comments, tokens), lineBreak("", "less"), close];
    const mustExpand = comments.some(({ isLine }) => isLine);
    return group(pieces, this.shapes, { indents: true, mustExpand, isElastic: fits });
  }

  private planContainer(container: number, members: readonly Member[]): Group {
    const { job, shapes } = this;
    const style = job.styleOf(container);
    const isArray = job.table.kind(container) === Kind.Array;
    const fills = shapes.fills(container) && !members.some(endsInLineComment);
    const between = lineBreak(style.afterComma, "same", fills);
    const pieces: Piece[] = [style.open, lineBreak(style.insideBrackets)];
    for (const [at, member] of members.entries()) {
      const next = members[at + 1];
      const own = this.planMember(member);
      const comma = next === undefined ? "" : style.comma;
      if (fills) pieces.push(group([...own, comma], shapes, { isCell: true }));
      else if (isArray && own.length > 1) pieces.push(group(own, shapes, { isElastic: style.fits }), comma);
      else for (const piece of [...own, comma]) pieces.push(piece);
      if (next === undefined) break;
      const isApart = job.hasBlankLineAfter(member.record, container);
      if (fills && (isApart || next.leading.some(({ isLine }) => isLine))) pieces.push(HARD_BREAK);
      else pieces.push(between);
      if (isApart) pieces.push(lineBreak(""));
    }
    pieces.push(lineBreak(style.insideBrackets, "less"), style.close);
    return group(pieces, shapes, { indents: true, mustExpand: shapes.mustExpand(container), isElastic: style.fits });
  }

  /** A container's members, in the order in which they are printed. */
  private membersOf(container: number): Member[] {
    const { table, gaps, settings } = this.job;
    if (table.next(container) === container + 1) return [];
    let leading: readonly Comment[] = [...gaps.commentsIn(table.start(container), table.start(container + 1))];
    const members = membersOf(table, container).map((record): Member => {
      const next = nextMember(table, record);
      const end = table.end(memberValue(table, record));
      if (next === table.next(container)) {
        return { record, leading, trailing: [...gaps.commentsIn(end, table.end(container))] };
      }
      const attached = attach(gaps, end, table.start(next), Char.Comma);
      const member = { record, leading, trailing: trailingOf(attached) };
      leading = attached.leading;
      return member;
    });
    if (!settings.sortKeys || table.kind(container) !== Kind.Object) return members;
    return sortByKey(table, members, ({ record }) => record);
  }

  private planMember(member: Member): Piece[] {
    const { tokens } = this.job;
    const own = this.planOwnText(member);
    return [...leadingPieces(member.leading, tokens), ...own, ...trailingPieces(member.trailing, tokens)];
  }

  private planOwnText(member: Member): Piece[] {
    const { table, tokens } = this.job;
    const { record } = member;
    if (!this.isIgnored(member)) return table.kind(record) === Kind.Key ? this.planEntry(record) : [this.take(record)];
    return verbatimPieces(tokens.lines({ start: table.start(record), end: table.end(memberValue(table, record)) }));
  }

  /** A comment inside an entry that ends its line goes above the entry. One that starts a line takes the value along. */
  private planEntry(key: number): Piece[] {
    const { table, gaps, tokens, settings } = this.job;
    const { colon, afterColon } = settings.object;
    const { leading, inner, ending } = attach(gaps, table.end(key), table.start(key + 1), Char.Colon);
    const name = [...leadingPieces(ending, tokens), key, ...trailingPieces(inner, tokens), colon];
    const value = [...leadingPieces(leading, tokens), this.take(key + 1)];
    const hangs = leading.some(
      (comment) => comment.isLine || comment.breaksAfter > 0 || isStarred(tokens.lines(comment)),
    );
    if (!hangs) return [...name, afterColon, ...value];
    return [...name, group([BREAK_OR_SPACE, ...value], this.shapes, { indents: true })];
  }

  /** Whether a `prettier-ignore` comment asks for a member as it was written, and no option needs to change it. */
  private isIgnored({ leading, trailing }: Member): boolean {
    const { tokens, settings } = this.job;
    const asks = (comment: Comment): boolean => IGNORE.test(tokens.lines(comment).join(" "));
    return (
      !settings.changed.some((name) => /^(?:sort|escape|array$|object$)/.test(name)) &&
      (leading.some(asks) || trailing.some(asks))
    );
  }

  private take(value: number): Piece {
    const piece = this.planned.get(value) ?? value;
    this.planned.delete(value);
    return piece;
  }
}

/** Whether a line comment shares a member's last line. Numbers that have one get a line each. */
function endsInLineComment({ trailing }: Member): boolean {
  return trailing.some(({ isLine, breaksBefore }) => isLine && breaksBefore === 0);
}
