import { Flag, Layout, type Table } from "../../codemap/index.js";

const EMPTY = -1;
/** If some name lies further than this from its slot, the names are too alike for our hash, and a `Map` serves. */
const MAX_PROBES = 8;

/** A map from names, in which a key or string of a document is looked up where it lies, with no string made of it. */
export class NameTable<Value> {
  private readonly values: Value[];
  /** The UTF-16 units of all the names. Name N runs from `starts[N]` to `starts[N + 1]`. */
  private readonly units: Uint16Array;
  private readonly starts: number[] = [0];
  /** An open-addressed hash table of the names' numbers. */
  private readonly slots: number[];
  private readonly shift: number;
  private isCrowded = false;

  constructor(readonly byName: ReadonlyMap<string, Value>) {
    const names = [...byName.keys()];
    this.values = [...byName.values()];
    this.units = new Uint16Array(names.reduce((sum, name) => sum + name.length, 0));
    this.shift = Math.clz32(names.length * 4 + 1);
    this.slots = new Array<number>(2 ** (32 - this.shift) + MAX_PROBES + 1).fill(EMPTY);
    for (const [index, name] of names.entries()) this.add(index, name);
  }

  /** The value for the key or string at a record. */
  find(table: Table, record: number): Value | undefined {
    const { words } = table;
    const { text } = table.source;
    const at = record * Layout.Words;
    const tag = words[at + Layout.Tag];
    const start = words[at + Layout.Start] + 1;
    const length = words[at + Layout.End] - 1 - start;
    if (tag & Flag.NeedsDecoding || length === 0 || this.isCrowded || table.replacesSurrogates) {
      return this.byName.get(table.string(record));
    }
    if (typeof text === "string") return this.findInString(text, start, length);
    return tag & Flag.NonAscii ? this.byName.get(table.string(record)) : this.findInBytes(text, start, length);
  }

  private findInBytes(text: Uint8Array, start: number, length: number): Value | undefined {
    const { slots, starts, units } = this;
    const hash = sample(length, text[start], text[start + (length >> 1)], text[start + length - 1]);
    for (let slot = hash >>> this.shift; slots[slot] !== EMPTY; slot++) {
      const index = slots[slot];
      const first = starts[index];
      if (starts[index + 1] - first !== length) continue;
      let same = 0;
      while (same < length && units[first + same] === text[start + same]) same++;
      if (same === length) return this.values[index];
    }
    return undefined;
  }

  private findInString(text: string, start: number, length: number): Value | undefined {
    const { slots, starts, units } = this;
    for (let slot = hashOf(text, start, length) >>> this.shift; slots[slot] !== EMPTY; slot++) {
      const index = slots[slot];
      const first = starts[index];
      if (starts[index + 1] - first !== length) continue;
      let same = 0;
      while (same < length && units[first + same] === text.charCodeAt(start + same)) same++;
      if (same === length) return this.values[index];
    }
    return undefined;
  }

  private add(index: number, name: string): void {
    const first = this.starts[index];
    for (let at = 0; at < name.length; at++) this.units[first + at] = name.charCodeAt(at);
    this.starts.push(first + name.length);
    if (this.isCrowded || name === "") return;
    const home = hashOf(name, 0, name.length) >>> this.shift;
    const slot = this.slots.indexOf(EMPTY, home);
    if (slot - home >= MAX_PROBES) this.isCrowded = true;
    else this.slots[slot] = index;
  }
}

function hashOf(text: string, start: number, length: number): number {
  return sample(
    length,
    text.charCodeAt(start),
    text.charCodeAt(start + (length >> 1)),
    text.charCodeAt(start + length - 1),
  );
}

function sample(length: number, first: number, middle: number, last: number): number {
  return Math.imul(first ^ (middle << 7) ^ (last << 14) ^ (length << 21), 0x9e3779b1);
}
