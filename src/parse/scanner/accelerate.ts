// The hand-over between the scanner and the kernel. The kernel takes as much strict JSON as it can and stops between
// members; the scanner takes the next token itself, whether it is a comment, malformed or just long, and offers the rest.
import { Flag, Kind, Layout } from "../../codemap/index.js";
import {
  Address,
  Capacity,
  loadsAsLatin1,
  loadWindow,
  PassState,
  ranOut,
  type ScanKernel,
  scanKernel,
  windowSize,
} from "../../kernel/index.js";
import { Char } from "../../source/index.js";
import { Expect, type Scanner } from "./scanner.js";

const RECORD_BYTES = Layout.Words * 4;
/** Records go after the window and its UTF-16 form. Each byte of the window makes at most one. */
const RECORDS = Address.Free;
const RECORDS_END = RECORDS + Capacity.Window * RECORD_BYTES;
/** Up to this many words, a loop copies faster than `set` with the view that it needs. */
const SHORT_COPY = 128;
/** A string that stops this near the end of the window may have been stopped by it, inside an escape or a character. */
const SEAL_SLACK = 6;

export function accelerate(scanner: Scanner, kernel: ScanKernel): void {
  const { text } = scanner;
  while (scanner.position < text.length) {
    const { expect } = scanner;
    if (expect === Expect.Colon || expect === Expect.Value || expect === Expect.End) return;
    if (!load(scanner, kernel)) return;
    const { loadStart, loadEnd } = scanner;
    runPass(scanner, kernel);
    // A member that the window cut is tried again at the start of a new one, unless it was at the start of this.
    if (loadEnd === text.length || scanner.position === loadStart) return;
    if (!ranOut(kernel, Address.Input + loadEnd - loadStart)) return;
    kernel.holder = 0;
  }
}

/** Moves through the inside of a double-quoted string, up to its end or to whatever the scanner must look at. */
export function accelerateString(scanner: Scanner): void {
  const { text } = scanner;
  const kernel = scanKernel();
  while (kernel !== undefined && scanner.position < text.length && load(scanner, kernel)) {
    const { position, loadStart, loadEnd } = scanner;
    const bias = loadStart - Address.Input;
    let at = kernel.calls.scanInString(position - bias, RECORDS) + bias;
    // The window may end inside a character.
    if (at === loadEnd && typeof text !== "string" && text[at - 1] >= Char.FirstNonAscii) {
      while (at > position && (text[--at] & 0xc0) === 0x80);
    }
    scanner.tokenTag |= kernel.words[(RECORDS >> 2) + Layout.Tag];
    scanner.position = at;
    if (loadEnd === text.length || at === loadStart || at + SEAL_SLACK < loadEnd) return;
    kernel.holder = 0;
  }
}

/** Makes the kernel hold the text at the scanner's position. False if there is no memory for it. */
function load(scanner: Scanner, kernel: ScanKernel): boolean {
  const { text, position } = scanner;
  if (kernel.holder === scanner.id && position >= scanner.loadStart && position < scanner.loadEnd) return true;
  if (!kernel.reserve(RECORDS_END + Capacity.Padding)) return false;
  scanner.latin1 ??= typeof text === "string" && loadsAsLatin1(kernel, text);
  const sealed = loadWindow(kernel, text, position, Math.min(text.length, position + windowSize()), scanner.latin1);
  kernel.holder = scanner.id;
  scanner.loadStart = position;
  scanner.loadEnd = position + sealed - Address.Input;
  if (typeof text === "string" && position <= scanner.boundEnd) {
    scanner.highestUnit = Math.max(scanner.highestUnit, kernel.register(Address.HighestUnit));
    scanner.boundEnd = scanner.loadEnd;
  }
  return true;
}

function runPass(scanner: Scanner, kernel: ScanKernel): void {
  const { stack, loadEnd } = scanner;
  const bias = scanner.loadStart - Address.Input;
  const isComplete = scanner.final && loadEnd === scanner.text.length;
  const room = Math.min(scanner.maxDepth - stack.length, Capacity.Depth);
  const wasNext = scanner.expect === Expect.Next;
  kernel.bytes[Address.Closers] = stack.length === 0 ? 0 : scanner.inObject ? Char.CloseBrace : Char.CloseBracket;
  kernel.calls.bound(room, RECORDS_END, isComplete ? 0 : loadEnd - bias, bias);
  kernel.words[Address.RareFlags >> 2] = Flag.None;
  const state = wasNext ? PassState.Next : PassState.Member;
  scanner.position = kernel.calls.scan(scanner.position - bias, RECORDS, state, 0) + bias;

  const added = takeRecords(scanner, kernel);
  const reached: PassState = kernel.register(Address.State);
  if (reached !== PassState.Member) scanner.expect = reached === PassState.Done ? Expect.End : Expect.Next;
  else if (added > 0 || wasNext) {
    const isFirst = added > 0 && stack[stack.length - 1] >> 1 === scanner.count - 1 && stack.length > scanner.carried;
    if (scanner.inObject) scanner.expect = isFirst ? Expect.FirstKey : Expect.Key;
    else scanner.expect = isFirst ? Expect.FirstItem : Expect.Item;
  }
}

/** Moves the kernel's records and open containers to the scanner, and gives the number of records. */
function takeRecords(scanner: Scanner, kernel: ScanKernel): number {
  const from = kernel.words;
  const length = (kernel.register(Address.Output) - RECORDS) >> 2;
  const added = (length / Layout.Words) | 0;
  scanner.reserve(added);
  const { words, count } = scanner;
  const at = count * Layout.Words;
  if (length > SHORT_COPY) words.set(from.subarray(RECORDS >> 2, (RECORDS >> 2) + length), at);
  else for (let word = 0; word < length; word++) words[at + word] = from[(RECORDS >> 2) + word];
  for (let depth = 1, open = kernel.register(Address.Depth); depth <= open; depth++) {
    const record = count + (((from[(Address.OpenRecords >> 2) + depth] - RECORDS) / RECORD_BYTES) | 0);
    scanner.stack.push(record * 2 + (words[record * Layout.Words + Layout.Tag] === Kind.Object ? 1 : 0));
  }
  scanner.count += added;
  scanner.rareFlags |= kernel.register(Address.RareFlags);
  return added;
}
