// Feeds a table to the kernel's search for duplicate keys (assembly/duplicates.ts).
import { Flag, Kind, Layout, type Table } from "../codemap/index.js";
import { type Input, lastWhere } from "../source/index.js";
import { Address, Capacity, type Kernel, sharedKernel, trimSharedKernel } from "./instance.js";
import { copyUnits, windowSize } from "./window.js";

const RECORD_BYTES = Layout.Words * 4;
/** A run has at most this many records, which keeps it in the processor's cache. */
const LONGEST_RUN = 0x2000;
const RECORDS = Address.Free;
const STACK = RECORDS + LONGEST_RUN * RECORD_BYTES;

/**
 * The records of the objects that may have a key twice; every other object's keys differ. It is `undefined` where there
 * is no kernel, or no memory for it.
 */
export function findSuspectObjects(table: Table): number[] | undefined {
  const kernel = sharedKernel();
  if (kernel === undefined || !kernel.reserve(STACK + Capacity.Padding)) return undefined;
  const fitsBytes = typeof table.source.text !== "string" || (kernel.buffer !== undefined && table.highestUnit <= 0xff);
  const unitShift = fitsBytes ? 0 : 1;
  let suspects: number[] | undefined = [];
  kernel.calls.startKeySearch(STACK);
  for (let first = 0, end = 0; suspects !== undefined && first < table.count; first = end) {
    end = endOfRun(table, first);
    if (!searchRun(kernel, table, first, end, unitShift, suspects)) suspects = undefined;
  }
  trimSharedKernel();
  return suspects;
}

/** The end of the run that starts at a record. Every record of a run but the last ends within a window of its start. */
function endOfRun(table: Table, first: number): number {
  const limit = table.start(first) + windowSize();
  const most = Math.min(LONGEST_RUN, table.count - first);
  const end = first + lastWhere(most, (step) => table.start(first + step) < limit) + 1;
  return end - 1 > first && table.end(end - 1) > limit && table.kind(end - 1) === Kind.Key ? end - 1 : end;
}

function searchRun(
  kernel: Kernel,
  table: Table,
  first: number,
  end: number,
  unitShift: number,
  suspects: number[],
): boolean {
  const { calls } = kernel;
  const start = table.start(first);
  const limit = start + windowSize();
  kernel.words.set(table.words.subarray(first * Layout.Words, end * Layout.Words), RECORDS >> 2);
  // A key that is longer than the window is left to the host, like one with an escape.
  if (table.kind(first) === Kind.Key && table.end(first) > limit)
    kernel.words[(RECORDS >> 2) + Layout.Tag] |= Flag.Escaped;
  copyText(kernel, table.source.text, start, Math.min(limit, table.end(end - 1)), unitShift);
  const bias = Address.Units - (start << unitShift);
  const recordsEnd = RECORDS + (end - first) * RECORD_BYTES;
  for (let at: number = RECORDS; ; ) {
    at = calls.searchKeys(at, recordsEnd, first + (at - RECORDS) / RECORD_BYTES, bias, unitShift);
    kernel.refresh();
    const suspect = calls.nextSuspect();
    if (at === 0 || suspect < 0) return at !== 0;
    suspects.push(suspect);
  }
}

/** Copies a stretch of text as it is. Narrowing it, as a scan does, would make all keys in one script look alike. */
function copyText(kernel: Kernel, text: Input, start: number, end: number, unitShift: number): void {
  if (typeof text !== "string") kernel.bytes.set(text.subarray(start, end), Address.Units);
  else if (unitShift === 0) kernel.buffer?.latin1Write(text.slice(start, end), Address.Units, end - start);
  else copyUnits(kernel, text, start, end);
}
