// The places where a mended text's brackets go against its indentation.
import { Kind, type Table } from "../../codemap/index.js";
import { skipWhitespace } from "../scanner/index.js";
import type { Fault } from "./fault.js";
import { endsLine, indentBefore, marginOf, placeOpener } from "./layout.js";
import { extraBracket, missingCloser, missingOpener } from "./wording.js";

/** Faults that could stand in for one where the brackets did not add up, earliest first. */
export function indentationSuspects(table: Table, fault: Fault): Fault[] {
  const suspects: Fault[] = [];
  if (!/[\r\n][ \t]/.test(table.source.text as string)) return suspects;
  const suspectOf = (container: number): Fault | undefined =>
    fault.imbalance === "opener"
      ? leftOpen(table, container)
      : (closedEarly(table, container) ?? lacksOpener(table, container, fault.start));
  for (let record = 0; record < table.count && table.start(record) <= fault.start; ) {
    if (table.kind(record) < Kind.Array || (table.end(record) < fault.start && closesLevel(table, record))) {
      record = table.next(record);
      continue;
    }
    const suspect = suspectOf(record++);
    if (suspect !== undefined && suspect.start <= fault.end) suspects.push(suspect);
  }
  return suspects.sort((a, b) => a.start - b.start);
}

/**
 * Whether a container's closing bracket starts a line, level with the line that opened it. The brackets inside then
 * add up, as one too many or too few would have paired this container with another's.
 */
function closesLevel(table: Table, container: number): boolean {
  const text = table.source.text as string;
  const indent = indentBefore(text, table.end(container) - 1);
  const start = table.start(container);
  return indent > 0 && endsLine(text, start) && indent === marginOf(text, start).length;
}

/** A container should have been closed before the first line in it that is indented no deeper than its own. */
function leftOpen(table: Table, container: number): Fault | undefined {
  const { source } = table;
  const text = source.text as string;
  const start = table.start(container);
  const isObject = table.kind(container) === Kind.Object;
  const keys = isObject ? 1 : 0;
  const first = container + 1;
  const end = table.next(container);
  let margin: number | undefined;
  let previous = -1;
  for (let member = first; ; member = table.next(previous)) {
    const isCloser = member === end;
    const offset = isCloser ? table.end(container) - 1 : table.start(member);
    const indent = indentBefore(text, offset);
    if (indent >= 0) {
      margin ??= marginOf(text, start).length;
      if (isCloser ? indent < margin : indent <= margin) {
        // Members that are all level with their container are a style, not a clue.
        if (previous < 0 && !isCloser) return undefined;
        if (margin === 0 && !endsLine(text, start)) return undefined;
        if (previous === first && isStrayOpener(table, container, isCloser ? -1 : member))
          return extraBracket(text, start);
        return missingCloser(source, { start, isObject }, previous < 0 ? start + 1 : table.end(previous));
      }
    }
    if (isCloser) break;
    previous = member + keys;
  }
  const isUnclosed = !isObject && text[table.end(container) - 1] !== "]";
  const hasOneItem = previous === first && (isUnclosed || table.end(first) === table.end(container));
  return hasOneItem && isStrayOpener(table, container, -1) ? extraBracket(text, start) : undefined;
}

/** Whether the "[" of an array with one item is likelier to be a slip than its "]" is to be missing. */
function isStrayOpener(table: Table, array: number, next: number): boolean {
  const text = table.source.text as string;
  if (endsLine(text, table.start(array))) return false;
  if (table.kind(array + 1) >= Kind.Array && endsLine(text, table.start(array + 1))) return true;
  return next >= 0 && table.kind(next) !== Kind.Array;
}

/** A closing bracket is suspect if it is not level with its opening one, and the next line is still as deep. */
function closedEarly(table: Table, container: number): Fault | undefined {
  const text = table.source.text as string;
  const closer = table.end(container) - 1;
  if (!endsLine(text, table.start(container)) || !"]}".includes(text[closer])) return undefined;
  const margin = marginOf(text, table.start(container)).length;
  const indent = indentBefore(text, closer);
  if (indent >= 0 && indent <= margin) return undefined;
  let next = skipWhitespace(text, closer + 1);
  const isMember = text[next] === ",";
  if (isMember) next = skipWhitespace(text, next + 1);
  if (indentBefore(text, next) < margin + (isMember ? 1 : 0) && text[next] !== text[closer]) return undefined;
  if (!isMember && indentBefore(text, next) >= 0 && indentBefore(text, next) < margin) return undefined;
  return unopenedItems(table, container, closer) ?? extraBracket(text, closer);
}

/** A "]" that was taken for an extra one, but starts a line, may be the end of items that lack their "[". */
function lacksOpener(table: Table, container: number, closer: number): Fault | undefined {
  const text = table.source.text as string;
  const isInside = table.end(container) > closer && text[closer] === "]" && indentBefore(text, closer) >= 0;
  return isInside ? unopenedItems(table, container, closer) : undefined;
}

/** A "[" is missing if an array's last items before `closer` look like the contents of one more item. */
function unopenedItems(table: Table, array: number, closer: number): Fault | undefined {
  if (table.kind(array) !== Kind.Array) return undefined;
  const text = table.source.text as string;
  const closerIndent = indentBefore(text, closer);
  let place = -1;
  let previous = -1;
  for (
    let item = array + 1;
    item < table.next(array) && table.start(item) < closer;
    previous = item, item = table.next(item)
  ) {
    const start = table.start(item);
    const indent = indentBefore(text, start);
    if (indent < 0) continue;
    const isInside =
      closerIndent >= 0
        ? indent > closerIndent
        : table.kind(item) !== Kind.Array &&
          (previous < 0 ? text[table.end(item)] === "," : table.kind(previous) === Kind.Array);
    if (!isInside) place = -1;
    else if (place < 0)
      place = placeOpener(text, previous < 0 ? table.start(array) + 1 : table.end(previous) + 1, start);
  }
  return place < 0 ? undefined : missingOpener(place, "[");
}
