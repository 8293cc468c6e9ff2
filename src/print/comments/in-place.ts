// The placement of comments in every layout but `fit`: a comment stays between the same two tokens, and among expanded
// lines it starts or ends a line if it did so before. Each gap is placed alone, so streams and the kernel use this too.
import { Kind } from "../../codemap/index.js";
import { type Emitter, GapEnd, type Placement, plainPlacement } from "../../emit/index.js";
import { type Gap, hasComment, lineBreakingComments, NO_COMMENTS, spansLines } from "../../trivia/index.js";
import type { PrintContext } from "../context.js";
import { type Measurements, Trait } from "../measurements.js";
import { hasBlankLine, memberValue } from "../members.js";
import type { ValuePrinter } from "../value-printer.js";
import { MemberList, type NextValue } from "./member-list.js";

/** Places the gap that the emitter is to write next. */
export function placeGap(gap: Gap, next: GapEnd, { level, isEmpty }: Emitter): Placement {
  const { comments, mark, beforeMark, markLineEnd } = gap;
  let lineEnd = comments.length;
  let breaks = next === GapEnd.Closer && spansLines(gap) ? 1 : 0;
  if (next === GapEnd.Member) {
    lineEnd = level.isExpanded && level.depth > 0 && markLineEnd >= 0 ? markLineEnd : beforeMark;
    // After a comment the comma may start a line, and the blank line is then written below that.
    breaks = !isEmpty && hasBlankLine(gap, level.punctuation.open === "{" && beforeMark === 0) ? 2 : 1;
  }
  if (comments.length === 0) return plainPlacement(breaks, mark >= 0);
  const [afterMark, leading] = [comments.slice(beforeMark, lineEnd), comments.slice(lineEnd)];
  return { beforeMark: comments.slice(0, beforeMark), afterMark, breaks, leading, hasTrailingComma: mark >= 0 };
}

/** Places a gap of an object whose entries have been reordered. */
function placeSorted(members: MemberList, index: number, isExpanded: boolean): Placement {
  const { origin, trailing, detached, leading, isApart } = members.sortedGap(index);
  const isLast = index === members.count;
  const staysOnLine = isExpanded && origin.firstLineEnd >= 0;
  // Within a line, a comment after a comma would seem to belong to the next entry.
  const comma =
    index === 0 ? 0 : isLast || staysOnLine ? Math.min(origin.beforeMark, trailing.length) : trailing.length;
  const lineEnd = index === 0 && !isExpanded ? 0 : trailing.length;
  const below = [...trailing.slice(lineEnd), ...detached, ...leading];
  return {
    beforeMark: trailing.slice(0, comma),
    afterMark: [...trailing.slice(comma, lineEnd), ...(isLast ? below : [])],
    breaks: isApart ? 2 : 1,
    leading: isLast ? NO_COMMENTS : below,
    hasTrailingComma: isLast && members.gap(index).mark >= 0,
  };
}

/** Prints the members of a container that the emitter has opened, or the root. Gives the placement of the last gap. */
export function* printInPlace(printer: ValuePrinter, container: number): Generator<NextValue, Placement> {
  const { context, measurements, emitter } = printer;
  const members = new MemberList(context, container);
  const { isExpanded } = emitter.level;
  const place = (index: number, next: GapEnd): Placement =>
    members.isReordered ? placeSorted(members, index, isExpanded) : placeGap(members.gap(index), next, emitter);
  for (let index = 0; index < members.count; index++) {
    const member = members.member(index);
    const value = memberValue(context.table, member);
    emitter.member(place(index, GapEnd.Member));
    if (members.isObject) {
      const gap = context.colonGap(member);
      printer.writeToken(member);
      emitter.colon(gap && placeGap(gap, GapEnd.Value, emitter));
    }
    yield [value, isExpanded && (measurements?.has(value, Trait.Expands) ?? true)];
  }
  return place(members.count, GapEnd.Closer);
}

/** Expands each container that holds a comment which cannot stay within a line. The compact layout never does. */
export function measureInPlace({ table, root, settings }: PrintContext, measurements: Measurements): void {
  if (settings.layout === "compact") return;
  const breaking = lineBreakingComments(table, table.start(root), table.end(root));
  for (let record = root; record < table.next(root); record++) {
    const isContainer = table.kind(record) >= Kind.Array;
    if (isContainer && hasComment(breaking, table.start(record), table.end(record)))
      measurements.add(record, Trait.Expands);
  }
}
