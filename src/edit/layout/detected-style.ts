// How the author of a document writes, for new text that has no neighbour to follow.
import { Kind } from "../../codemap/index.js";
import type { SourceLayout, WrittenContainer } from "./source-layout.js";

export interface DetectedStyle {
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

/** The style is detected from this many records at the start of the text. */
const SAMPLED_RECORDS = 1000;

export function detectStyle(layout: SourceLayout): DetectedStyle {
  const { table } = layout.tree;
  const records = Array.from({ length: Math.min(table.count, SAMPLED_RECORDS) }, (_, record) => record);
  const containers = records
    .filter((record) => table.kind(record) >= Kind.Array && table.next(record) > record + 1)
    .map((record) => layout.container(record));
  const inline = containers.filter((container) => !container.isExpanded);
  const listed = inline.find((container) => container.count > 1);
  const afterComma = listed && blanksAt(listed, 1);
  const [objectPadding, arrayPadding] = [true, false].map((isObject) => {
    const container = inline.find((candidate) => candidate.isObject === isObject);
    return container === undefined ? "" : blanksAt(container, 0);
  });
  const isSpaced = (afterComma ?? arrayPadding) !== "" || inline.length < containers.length || isOpen(layout);
  const colon = firstOf(containers, (container) => colonOf(container, 0)) ?? (isSpaced ? ": " : ":");
  const openings = (kind: Kind): string[] =>
    layout.isJson5 ? records.filter((record) => table.kind(record) === kind).map((record) => table.raw(record)[0]) : [];
  return {
    indent: firstOf(containers, (container) => indentStep(layout, container)) ?? "  ",
    colon,
    afterComma: afterComma ?? (colon.endsWith(":") ? "" : " "),
    objectPadding,
    arrayPadding,
    inlineLists: containers.find((container) => !container.isObject && container.isFlat)?.isExpanded === false,
    bareKeys: openings(Kind.Key).some((first) => !isQuote(first)),
    singleQuotes: [...openings(Kind.Key), ...openings(Kind.String)].find(isQuote) === "'",
  };
}

/** An entry's colon as a model for others: without the spaces that line values up. None if it holds more than blanks. */
export function colonOf(container: WrittenContainer, slot: number): string | undefined {
  const found = container.isObject ? /^([ \t]*):([ \t]*)$/.exec(container.colonAt(slot)) : null;
  return found === null ? undefined : `${found[1].slice(0, 1)}:${found[2].slice(0, 1)}`;
}

/** The spacing in a gap within a line, as a model for others. */
export function blanksAt(container: WrittenContainer, index: number): string {
  return container.gap(index).space.text === "" ? "" : " ";
}

/** Whether the root is an empty container with whitespace or comments inside, such as `{ }`. */
function isOpen(layout: SourceLayout): boolean {
  const { table } = layout.tree;
  return table.count === 1 && table.kind(0) >= Kind.Array && table.end(0) - table.start(0) > 2;
}

function indentStep(layout: SourceLayout, container: WrittenContainer): string | undefined {
  return container.breaksAt(0)
    ? layout.indentOf(container.slots[0]).slice(layout.indentOf(container.record).length)
    : undefined;
}

function isQuote(character: string): boolean {
  return character === '"' || character === "'";
}

function firstOf(
  containers: readonly WrittenContainer[],
  read: (container: WrittenContainer) => string | undefined,
): string | undefined {
  const container = containers.find((candidate) => read(candidate) !== undefined);
  return container && read(container);
}
