import { detach, lastWhere, Source } from "../source/index.js";
import { Flag, Kind, Layout } from "./record.js";
import { Table } from "./table.js";

/** A table of one value on a copy of its text. It gives the same spans and positions, and does not refer to the original. */
export function excerptTable(table: Table, value: number): Table {
  const [start, end, next] = [table.start(value), table.end(value), table.next(value)];
  const words = table.words.slice(value * Layout.Words, next * Layout.Words);
  const excerpt = new Table(excerptSource(table.source, start, end), words, next - value);
  const respelled = new Map<number, string>();
  const guessed = new Set<number>();
  for (let record = 0; record < excerpt.count; record++) {
    words[record * Layout.Words + Layout.Start] -= start;
    words[record * Layout.Words + Layout.End] -= start;
    const isRespelled = excerpt.kind(record) < Kind.Array && excerpt.tag(record) & Flag.Respelled;
    if (isRespelled) respelled.set(record, detach(table.token(value + record)));
    if (table.isGuessed(value + record)) guessed.add(record);
  }
  if (respelled.size > 0) excerpt.respelled = respelled;
  if (guessed.size > 0) excerpt.guessed = guessed;
  excerpt.comments = commentsBetween(table, start, end).map((offset) => offset - start);
  excerpt.strict = table.strict;
  excerpt.replacesSurrogates = table.replacesSurrogates;
  return excerpt;
}

function excerptSource(source: Source, start: number, end: number): Source {
  const { text } = source;
  const copy = typeof text === "string" ? detach(text.slice(start, end)) : new Uint8Array(text.subarray(start, end));
  const excerpt = new Source(copy, source.position(start));
  excerpt.fromBytes = source.fromBytes;
  return excerpt;
}

function commentsBetween({ comments }: Table, start: number, end: number): number[] {
  const countBefore = (offset: number): number => lastWhere(comments.length / 2, (at) => comments[at * 2] < offset) + 1;
  return comments.slice(countBefore(start) * 2, countBefore(end) * 2);
}
