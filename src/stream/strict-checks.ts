// `duplicateKeys: "error"` and `loneSurrogates: "error"`, a window at a time.

import { Flag, Kind, Layout, sizeOf, Table } from "../codemap/index.js";
import type { Diagnostic } from "../diagnostic/index.js";
import { Expect, halfPair, type OpenPath, type ReadSettings, repeatedKey } from "../parse/index.js";
import { appendStep } from "../path/index.js";
import { KeyMap, type Range } from "../source/index.js";
import { checkHeld } from "./limits.js";

/** A duplicate key or a lone surrogate, where the options make it an error. */
export interface StrictViolation {
  readonly record: number;
  /** Its text, if it is a key. */
  readonly key: string | undefined;
  readonly diagnostic: Omit<Diagnostic, "pointer">;
}

interface OpenScope {
  /** The record after it, or -1 if it does not end in the window where it starts. */
  readonly next: number;
  keys: KeyMap<Range> | undefined;
  /** The memory that the keys of the outer objects took when it was opened. */
  readonly heldBytes: number;
}

/** About what a key takes in memory, besides its text: its entry and its range. */
const KEY_BYTES = 200;

/** Finds the violations in each window in turn. For duplicates it keeps the keys of every open object. */
export class StrictChecks {
  private readonly open: OpenScope[] = [];
  private heldBytes = 0;

  constructor(private readonly settings: ReadSettings) {}

  /** The first violation in the next window. */
  find(table: Table, rangeOf: (record: number) => Range): StrictViolation | undefined {
    const { open } = this;
    for (let record = 0; record < table.count; record++) {
      const tag = table.tag(record);
      const kind = tag & Layout.KindMask;
      if (kind >= Kind.Array) this.enter(sizeOf(tag) === 0 ? -1 : table.next(record));
      else if (kind === Kind.Close) this.leave();
      else if (kind >= Kind.String) {
        const diagnostic = this.duplicateKey(table, record, rangeOf) ?? this.loneSurrogate(table, record, rangeOf);
        if (diagnostic) return { record, key: kind === Kind.Key ? table.string(record) : undefined, diagnostic };
      }
      while (open.length > 0 && open[open.length - 1].next === record + 1) this.leave();
    }
    return undefined;
  }

  private enter(next: number): void {
    this.open.push({ next, keys: undefined, heldBytes: this.heldBytes });
  }

  private leave(): void {
    this.heldBytes = (this.open.pop() as OpenScope).heldBytes;
  }

  private duplicateKey(
    table: Table,
    record: number,
    rangeOf: (record: number) => Range,
  ): StrictViolation["diagnostic"] | undefined {
    if (this.settings.duplicateKeys !== "error" || table.kind(record) !== Kind.Key) return undefined;
    const object = this.open[this.open.length - 1];
    const key = table.string(record);
    const range = rangeOf(record);
    this.heldBytes += key.length + KEY_BYTES;
    checkHeld(this.heldBytes, this.settings, range.start, "record of keys for duplicateKeys");
    object.keys ??= new KeyMap();
    const first = object.keys.get(key);
    object.keys.set(key, range);
    if (first === undefined) return undefined;
    const related = [{ message: "The key is first used here", range: first }];
    return { code: "duplicate-key", severity: "error", message: repeatedKey(key), range, related };
  }

  private loneSurrogate(
    table: Table,
    record: number,
    rangeOf: (record: number) => Range,
  ): StrictViolation["diagnostic"] | undefined {
    if (this.settings.loneSurrogates !== "error") return undefined;
    if (typeof table.source.text !== "string" && (table.tag(record) & Flag.Surrogate) === 0) return undefined;
    const value = table.string(record);
    if (value.isWellFormed()) return undefined;
    return { code: "lone-surrogate", severity: "error", message: halfPair(value), range: rangeOf(record) };
  }
}

/** A window as it would be had its text ended before a record. */
export function tableBefore(table: Table, end: number): Table {
  const { source, words, comments, strict, replacesSurrogates } = table;
  for (let record = 0; record < end; record++) {
    if (table.next(record) > end) words[record * Layout.Words + Layout.Tag] = table.kind(record);
  }
  const before = comments.filter((_, at) => comments[at - (at % 2)] < table.start(end));
  return Object.assign(new Table(source, words, end), { comments: before, strict, replacesSurrogates });
}

/** The pointer of a violation, from the path up to its record. */
export function violationPointer({ key }: StrictViolation, path: OpenPath): string {
  if (key !== undefined) return appendStep(path.pointer(Expect.Key), key);
  return path.pointer(typeof path.steps.at(-1) === "number" ? Expect.Item : Expect.Value);
}
