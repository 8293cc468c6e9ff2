import { Flag, Layout, type Table } from "../../codemap/index.js";
import { encodeUtf8 } from "../../source/index.js";

/** A table, with a view of its text if that is bytes. */
export interface Tokens {
  readonly table: Table;
  readonly view: DataView | undefined;
}

/** If some name lies further than this from its slot, the names are too alike for our hash, and a `Map` serves. */
const MAX_PROBES = 8;
const WORD = 4;

/** A name as its plain token, quotes included. */
interface NameEntry<Value> {
  readonly token: string;
  /** In UTF-16 units or in bytes, as the table that it is in. */
  readonly length: number;
  /** For bytes: the token's first and last four, and those between, four at a time. */
  readonly first: number;
  readonly last: number;
  readonly middle: readonly number[];
  readonly value: Value;
}

/** An open-addressed hash table. It has room past its end, so that a search never wraps around. */
type Slots<Value> = readonly (NameEntry<Value> | undefined)[];

/** A map from names, in which a key or string of a document is looked up where it lies, with no string made of it. */
export class NameTable<Value> {
  private readonly shift: number;
  /** Each is made when first needed, and is `null` if it would be crowded. */
  private forBytes: Slots<Value> | null | undefined = undefined;
  private forStrings: Slots<Value> | null | undefined = undefined;

  constructor(readonly byName: ReadonlyMap<string, Value>) {
    this.shift = Math.clz32(byName.size * 4 + 1);
  }

  /** The value for the key or string at a record. */
  find({ table, view }: Tokens, record: number): Value | undefined {
    const { words } = table;
    const at = record * Layout.Words;
    const start = words[at + Layout.Start];
    const length = words[at + Layout.End] - start;
    if (words[at + Layout.Tag] & Flag.NeedsDecoding || table.replacesSurrogates) return this.findDecoded(table, record);
    if (view === undefined) return this.findInString(table, record, start, length);
    const slots = this.forBytes;
    if (slots === undefined || slots === null) return this.findFirstInBytes(table, record);
    const first = firstWord(view, start, length);
    const last = length > WORD ? view.getInt32(start + length - WORD, true) : 0;
    for (let slot = hashOf(length, first, last) >>> this.shift; ; slot++) {
      const entry = slots[slot];
      if (entry === undefined) return undefined;
      if (entry.first !== first || entry.last !== last || entry.length !== length) continue;
      if (length <= 2 * WORD || hasMiddle(view, start, entry.middle)) return entry.value;
    }
  }

  private findDecoded(table: Table, record: number): Value | undefined {
    return this.byName.get(table.string(record));
  }

  private findFirstInBytes(table: Table, record: number): Value | undefined {
    if (this.forBytes === undefined) this.forBytes = this.fill(entryForBytes);
    return this.findDecoded(table, record);
  }

  private findInString(table: Table, record: number, start: number, length: number): Value | undefined {
    if (this.forStrings === undefined) this.forStrings = this.fill(entryForString);
    const slots = this.forStrings;
    if (slots === null) return this.findDecoded(table, record);
    const text = table.source.text as string;
    for (let slot = hashOf(length, sampleOf(text, start, length), 0) >>> this.shift; ; slot++) {
      const entry = slots[slot];
      if (entry === undefined) return undefined;
      if (entry.length !== length) continue;
      let same = 1;
      while (same < length && entry.token.charCodeAt(same) === text.charCodeAt(start + same)) same++;
      if (same === length) return entry.value;
    }
  }

  private fill(entryFor: (token: string, value: Value) => NameEntry<Value> | undefined): Slots<Value> | null {
    const slots = new Array<NameEntry<Value> | undefined>(2 ** (32 - this.shift) + MAX_PROBES).fill(undefined);
    for (const [name, value] of this.byName) {
      const entry = entryFor(`"${name}"`, value);
      if (entry === undefined) continue;
      const home = hashOf(entry.length, entry.first, entry.last) >>> this.shift;
      const slot = slots.indexOf(undefined, home);
      if (slot - home >= MAX_PROBES) return null;
      slots[slot] = entry;
    }
    return slots;
  }
}

function entryForString<Value>(token: string, value: Value): NameEntry<Value> {
  return { token, length: token.length, first: sampleOf(token, 0, token.length), last: 0, middle: [], value };
}

/** UTF-8 cannot spell a lone surrogate. */
function entryForBytes<Value>(token: string, value: Value): NameEntry<Value> | undefined {
  if (!token.isWellFormed()) return undefined;
  const { buffer, byteOffset, length } = encodeUtf8(token);
  const view = new DataView(buffer, byteOffset, length);
  const middle: number[] = [];
  for (let at = WORD; at < length - WORD; at += WORD) middle.push(view.getInt32(at, true));
  const last = length > WORD ? view.getInt32(length - WORD, true) : 0;
  return { token, length, first: firstWord(view, 0, length), last, middle, value };
}

/** A token too short for a word is told by its first two bytes: the rest is the closing quote. */
function firstWord(view: DataView, start: number, length: number): number {
  return length >= WORD ? view.getInt32(start, true) : view.getUint16(start, true);
}

function hasMiddle(view: DataView, start: number, middle: readonly number[]): boolean {
  for (let at = 0; at < middle.length; at++)
    if (view.getInt32(start + WORD * (at + 1), true) !== middle[at]) return false;
  return true;
}

/** The first, middle and last unit between a token's quotes. */
function sampleOf(text: string, start: number, length: number): number {
  return (
    text.charCodeAt(start + 1) ^
    (text.charCodeAt(start + (length >> 1)) << 7) ^
    (text.charCodeAt(start + length - 2) << 14)
  );
}

function hashOf(length: number, first: number, last: number): number {
  return Math.imul(Math.imul(first ^ length, 0x85ebca6b) + last, 0x9e3779b1);
}
