// How the author of a document writes, for new text that has no neighbour to follow.
import { Kind } from "../../codemap/index.js";
import type { Frame } from "./frame.js";
import type { Page } from "./page.js";

export interface Habits {
  /** One level of indentation. */
  readonly indent: string;
  /** What stands between a key and its value. */
  readonly colon: string;
  /** What follows a comma within a line. */
  readonly afterComma: string;
  /** What stands inside the brackets of an object on one line. */
  readonly objectPadding: string;
  readonly arrayPadding: string;
  /** Whether an array of scalars stays on one line. */
  readonly inlineLists: boolean;
  /** Whether keys go without quotes where JSON5 lets them. */
  readonly bareKeys: boolean;
  readonly singleQuotes: boolean;
}

/** Habits show early, so only the first records are read. */
const SURVEYED_RECORDS = 1000;

export function surveyHabits(page: Page): Habits {
  const { table } = page.tree;
  const records = Array.from({ length: Math.min(table.count, SURVEYED_RECORDS) }, (_, record) => record);
  const frames = records
    .filter((record) => table.kind(record) >= Kind.Array && table.next(record) > record + 1)
    .map((record) => page.frame(record));
  const inline = frames.filter((frame) => !frame.isExpanded);
  const listed = inline.find((frame) => frame.count > 1);
  const afterComma = listed && blanksAt(listed, 1);
  const [objectPadding, arrayPadding] = [true, false].map((isObject) => {
    const frame = inline.find((candidate) => candidate.isObject === isObject);
    return frame === undefined ? "" : blanksAt(frame, 0);
  });
  const isAiry = (afterComma ?? arrayPadding) !== "" || inline.length < frames.length || isOpen(page);
  const colon = firstOf(frames, (frame) => colonOf(frame, 0)) ?? (isAiry ? ": " : ":");
  const openings = (kind: Kind): string[] =>
    page.isJson5 ? records.filter((record) => table.kind(record) === kind).map((record) => table.raw(record)[0]) : [];
  return {
    indent: firstOf(frames, (frame) => indentStep(page, frame)) ?? "  ",
    colon,
    afterComma: afterComma ?? (colon.endsWith(":") ? "" : " "),
    objectPadding,
    arrayPadding,
    inlineLists: frames.find((frame) => !frame.isObject && frame.isFlat)?.isExpanded === false,
    bareKeys: openings(Kind.Key).some((first) => !isQuote(first)),
    singleQuotes: [...openings(Kind.Key), ...openings(Kind.String)].find(isQuote) === "'",
  };
}

/** An entry's colon as a model for others: without the spaces that line values up. None if it holds more than blanks. */
export function colonOf(frame: Frame, slot: number): string | undefined {
  const found = frame.isObject ? /^([ \t]*):([ \t]*)$/.exec(frame.colonAt(slot)) : null;
  return found === null ? undefined : `${found[1].slice(0, 1)}:${found[2].slice(0, 1)}`;
}

/** The spacing in a gap within a line, as a model for others. */
export function blanksAt(frame: Frame, index: number): string {
  return frame.gap(index).space.text === "" ? "" : " ";
}

/** Whether the root is an empty container with room left in it. */
function isOpen(page: Page): boolean {
  const { table } = page.tree;
  return table.count === 1 && table.kind(0) >= Kind.Array && table.end(0) - table.start(0) > 2;
}

function indentStep(page: Page, frame: Frame): string | undefined {
  return frame.breaksAt(0) ? page.indentOf(frame.slots[0]).slice(page.indentOf(frame.record).length) : undefined;
}

function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}

function firstOf(frames: readonly Frame[], read: (frame: Frame) => string | undefined): string | undefined {
  const frame = frames.find((candidate) => read(candidate) !== undefined);
  return frame && read(frame);
}
