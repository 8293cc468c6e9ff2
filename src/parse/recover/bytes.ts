// Recovery reads strings, so that bytes get the same answers. This takes UTF-8 there, and the faults back.
import { Flag, Kind, Layout, type Table } from "../../codemap/index.js";
import { Char, countColumns, decodeUtf8, sequenceLength } from "../../source/index.js";
import { notUtf8 } from "../scanner/index.js";
import type { Fault } from "./fault.js";

/** Stands in for a byte that is not UTF-8. It is one byte too, and a string may hold it. */
const PLACEHOLDER = "\x7f";

export interface Decoded {
  readonly text: string;
  /** The bytes of `text`. They differ from the input only where that is not UTF-8. */
  readonly bytes: Uint8Array;
  /** The first byte that is not UTF-8. The rest have the same cause. */
  readonly fault?: Fault;
}

export function decodeLeniently(input: Uint8Array): Decoded {
  const text = decodeUtf8(input);
  if (!text.includes("\ufffd")) return { text, bytes: input };
  const bytes = Uint8Array.from(input);
  let fault: Fault | undefined;
  for (let at = 0; at < bytes.length; ) {
    const length = bytes[at] < Char.FirstNonAscii ? 1 : sequenceLength(input, at);
    if (length <= 0) {
      fault ??= { code: "invalid-utf8", message: notUtf8(bytes[at]), start: at, end: at + 1, edits: [] };
      bytes[at] = PLACEHOLDER.charCodeAt(0);
    }
    at += Math.max(1, length);
  }
  return { text: decodeUtf8(bytes), bytes, fault };
}

/** Faults found in the decoded text, with offsets in its bytes. */
export function inBytes(faults: readonly Fault[], { text, bytes, fault: invalid }: Decoded): readonly Fault[] {
  if (text.length === bytes.length && invalid === undefined) return faults;
  const offsets = faults.flatMap((fault) =>
    [fault, ...fault.edits].flatMap(({ start, end }) => [start, end, fault.opener ?? 0]),
  );
  const moved = new Map<number, number>();
  let unit = 0;
  let byte = 0;
  for (const offset of Int32Array.from(offsets).sort()) {
    byte += countColumns(text, unit, offset, "byte");
    unit = offset;
    moved.set(offset, byte);
  }
  const move = (offset: number): number => moved.get(offset) ?? offset;
  return faults.map((fault) => ({
    ...fault,
    start: move(fault.start),
    end: move(fault.end),
    opener: fault.opener === undefined ? undefined : move(fault.opener),
    edits: fault.edits.map((edit) => ({ start: move(edit.start), end: move(edit.end), text: edit.text })),
    isEcho: fault.isEcho || (invalid !== undefined && text.slice(fault.start, fault.end + 1).includes(PLACEHOLDER)),
  }));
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
