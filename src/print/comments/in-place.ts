// The placement of comments in every layout but `fit`: a comment stays between the same two tokens, and among expanded
// lines it starts or ends a line if it did so before. Each gap is placed alone, so streams and the kernel use this too.
import { type Emitter, type Placement, plainPlacement } from "../../emit/index.js";
import { type Gap, isMultiline, NO_COMMENTS, readGap, spansLines } from "../../trivia/index.js";
import type { PrintContext } from "../context.js";
import { type Measurements, Trait } from "../measurements.js";
import { hasBlankLine, memberValue } from "../members.js";
import type { ValuePrinter } from "../value-printer.js";
import { MemberList, type PendingValue } from "./member-list.js";

/** Places the gap before the emitter's next member. */
export function placeBeforeMember(gap: Gap, { level, isEmpty }: Emitter): Placement | undefined {
  const { comments, beforeMark, markLineEnd } = gap;
  // After a comment the comma may start a line, and the blank line is then written below that.
  const isApart = !isEmpty && hasBlankLine(gap, level.punctuation.open === "{" && beforeMark === 0);
  if (comments.length === 0) return isApart ? plainPlacement(2) : undefined;
  const lineEnd = level.isExpanded && level.depth > 0 && markLineEnd >= 0 ? markLineEnd : beforeMark;
  return {
    beforeMark: comments.slice(0, beforeMark),
    afterMark: comments.slice(beforeMark, lineEnd),
    breaks: isApart ? 2 : 1,
    leading: comments.slice(lineEnd),
    hasTrailingComma: false,
  };
}

/** Places the gap between a key and its value. */
export function placeAtColon(gap: Gap): Placement {
  return placeAroundMark(gap, 0);
}

/** Places the gap before a closing bracket, or after the root. */
export function placeAtEnd(gap: Gap): Placement {
  return placeAroundMark(gap, spansLines(gap) ? 1 : 0);
}

function placeAroundMark({ comments, beforeMark, mark }: Gap, breaks: number): Placement {
  return {
    beforeMark: comments.slice(0, beforeMark),
    afterMark: comments.slice(beforeMark),
    breaks,
    leading: NO_COMMENTS,
    hasTrailingComma: mark >= 0,
  };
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
export function* printInPlace(printer: ValuePrinter, container: number): Generator<PendingValue, Placement> {
  const { context, measurements, emitter } = printer;
  const members = new MemberList(context, container);
  const { isExpanded } = emitter.level;
  for (let index = 0; index < members.count; index++) {
    const member = members.member(index);
    const value = memberValue(context.table, member);
    emitter.member(
      members.isReordered ? placeSorted(members, index, isExpanded) : placeBeforeMember(members.gap(index), emitter),
    );
    if (members.isObject) {
      const gap = context.colonGap(member);
      printer.writeToken(member);
      emitter.colon(gap && placeAtColon(gap));
    }
    yield [value, isExpanded && (measurements?.has(value, Trait.Expands) ?? true)];
  }
  return members.isReordered ? placeSorted(members, members.count, isExpanded) : placeAtEnd(members.gap(members.count));
}

/** Expands each container that holds a comment which cannot stay within a line. The compact layout never does. */
export function measureInPlace({ table, root, settings }: PrintContext, measurements: Measurements): void {
  if (settings.layout === "compact") return;
  const { comments } = table;
  const open: number[] = [];
  let record = root;
  for (let at = 0; at < comments.length && comments[at] < table.end(root); at += 2) {
    const start = comments[at];
    if (start < table.start(root)) continue;
    const [comment] = readGap(table, start, comments[at + 1]).comments;
    if (!comment.isLine && !isMultiline(comment)) continue;
    for (; record < table.next(root) && table.start(record) < start; record++) {
      if (table.end(record) > start) open.push(record);
    }
    while (open.length > 0 && table.end(open[open.length - 1]) <= start) open.pop();
    if (open.length > 0) measurements.add(open[open.length - 1], Trait.Expands);
  }
}
