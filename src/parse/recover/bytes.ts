// Recovery reads strings, so that bytes get the same answers. This takes UTF-8 there, and the slips back.
import { Flag, Kind, Layout, type Table } from "../../codemap/index.js";
import { Char, countColumns, decodeUtf8, lastWhere, type Span, sequenceLength } from "../../source/index.js";
import { notUtf8 } from "../scanner/index.js";
import type { Slip } from "./slip.js";

/** Stands in for a byte that is not UTF-8. It is one byte too, and a string may hold it. */
export const PLACEHOLDER = "\x7f";
/** The byte offset of every so many units is kept, and the rest are counted from there. */
const STRIDE = 256;

export interface LenientText {
  readonly text: string;
  /** The bytes of `text`. They differ from the input only where that is not UTF-8. */
  readonly bytes: Uint8Array;
  /** The first byte that is not UTF-8. The rest have the same cause. */
  readonly invalid?: Slip;
}

export function decodeLeniently(input: Uint8Array): LenientText {
  const text = decodeUtf8(input);
  if (!text.includes("\ufffd")) return { text, bytes: input };
  const bytes = Uint8Array.from(input);
  let invalid: Slip | undefined;
  for (let at = 0; at < bytes.length; ) {
    const length = bytes[at] < Char.FirstNonAscii ? 1 : sequenceLength(input, at);
    if (length <= 0) {
      invalid ??= { code: "invalid-utf8", message: notUtf8(bytes[at]), start: at, end: at + 1, edits: [] };
      bytes[at] = PLACEHOLDER.charCodeAt(0);
    }
    at += Math.max(1, length);
  }
  return { text: decodeUtf8(bytes), bytes, invalid };
}

/** Moves slips that were found in the decoded text to the offsets of its bytes. */
export function moveToBytes(slips: Slip[], { text, bytes }: LenientText): void {
  if (text.length === bytes.length) return;
  const units = [0];
  const offsets = [0];
  const move = (unit: number): number => {
    for (let last = units[units.length - 1]; last + STRIDE <= unit; last = units[units.length - 1]) {
      // A stride never ends inside a surrogate pair.
      const next = last + STRIDE - ((text.codePointAt(last + STRIDE - 1) ?? 0) > 0xffff ? 1 : 0);
      offsets.push(offsets[offsets.length - 1] + countColumns(text, last, next, "byte"));
      units.push(next);
    }
    const known = lastWhere(units.length, (at) => units[at] <= unit);
    return offsets[known] + countColumns(text, units[known], unit, "byte");
  };
  const moved = <T extends Span>(span: T): T => ({ ...span, start: move(span.start), end: move(span.end) });
  for (const [at, slip] of slips.entries()) {
    slips[at] = {
      ...moved(slip),
      edits: slip.edits.map(moved),
      opener: slip.opener === undefined ? undefined : move(slip.opener),
      suggestions: slip.suggestions?.map(({ title, edits }) => ({ title, edits: edits.map(moved) })),
    };
  }
}

/** Gives each string with bytes that are not UTF-8 a token that is, so that nothing printed from it holds them. */
export function respellInvalid(table: Table): void {
  const respelled = new Map(table.respelled);
  for (let record = 0; record < table.count; record++) {
    const kind = table.kind(record);
    if ((kind !== Kind.String && kind !== Kind.Key) || respelled.has(record)) continue;
    if (!table.source.slice(table.start(record), table.end(record)).includes("\ufffd")) continue;
    table.words[record * Layout.Words + Layout.Tag] |= Flag.NonAscii;
    respelled.set(record, table.token(record));
    table.words[record * Layout.Words + Layout.Tag] |= Flag.Respelled;
  }
  table.respelled = respelled;
}
