import { Kind, Layout, type Table } from "../codemap/index.js";
import { formatPointer, type Step } from "../path/index.js";
import type { Span } from "../source/index.js";
import type { Windows } from "./windows.js";

/** The events of a `RecordWalker` that are not records. Any other event is the `Kind` of a record. */
export const enum WalkEvent {
  EndArray = 8,
  EndObject = 9,
  /** The end of the window. */
  Nothing = 10,
}

/** A token that carries structure or a value. */
export type TokenKind =
  "start-object" | "end-object" | "start-array" | "end-array" | "key" | "string" | "number" | "boolean" | "null";

/** By a record's `Kind` or a walk's `WalkEvent`. */
export const TOKEN_KINDS: readonly (TokenKind | undefined)[] = [
  "null",
  "boolean",
  "number",
  "string",
  "key",
  undefined,
  "start-array",
  "start-object",
  "end-array",
  "end-object",
  undefined,
];

/** The stack is a flat array with these four numbers for each open container. */
const enum StackField {
  /** The `WalkEvent` that ends it. */
  Closer,
  /** The record after it, or -1 if it does not end in the window where it starts. */
  Limit,
  /** Its end offset, if `Limit` is known. */
  End,
  /** The index of its latest item, or the number in the stream of its latest key's record. */
  Member,
  Size,
}

/** Goes through the windows' records in order, with an event for each record and for the end of each container. */
export class RecordWalker {
  event: Kind | WalkEvent = WalkEvent.Nothing;
  /** The event's record, unless it is the end of a container; and its span in the window. */
  record = 0;
  start = 0;
  end = 0;
  /** The containers that are open after the event. */
  depth = 0;
  table: Table;
  private base = 0;
  private next = 0;
  /** The records in earlier windows. */
  private earlierRecords = 0;
  /** The innermost container's `StackField.Limit`. */
  private limit = -1;
  private readonly stack: number[] = [];

  constructor(private readonly windows: Windows) {
    this.table = windows.table;
  }

  /** The event's place in the stream. */
  get span(): Span {
    return { start: this.base + this.start, end: this.base + this.end };
  }

  /** Whether the innermost open container is an object. */
  get isInObject(): boolean {
    return this.depth > 0 && this.stack[(this.depth - 1) * StackField.Size + StackField.Closer] === WalkEvent.EndObject;
  }

  /** Moves to the start of the next window. False if there is none yet. */
  nextWindow(): boolean {
    if (!this.windows.next()) return false;
    this.earlierRecords += this.table.count;
    this.table = this.windows.table;
    this.base = this.windows.base;
    this.next = 0;
    return true;
  }

  /** Moves to the next event of this window, and gives it. */
  step(): Kind | WalkEvent {
    const { table, next, stack } = this;
    const top = (this.depth - 1) * StackField.Size;
    if (next === this.limit) return this.close(stack[top + StackField.End]);
    if (next === table.count) return WalkEvent.Nothing;
    const { words } = table;
    const tag = words[next * Layout.Words + Layout.Tag];
    const kind: Kind = tag & Layout.KindMask;
    this.record = next;
    this.next = next + 1;
    this.start = words[next * Layout.Words + Layout.Start];
    this.end = words[next * Layout.Words + Layout.End];
    if (kind === Kind.Close) return this.close(this.end);
    if (kind === Kind.Key) stack[top + StackField.Member] = this.earlierRecords + next;
    else if (top >= 0 && stack[top + StackField.Closer] === WalkEvent.EndArray) stack[top + StackField.Member]++;
    if (kind >= Kind.Array) this.open(kind, tag >>> Layout.KindBits);
    this.event = kind;
    return kind;
  }

  hasPassed(record: number): boolean {
    return this.next > record;
  }

  /** Moves on to a record or to the end of the window, passing over the containers that end before it. */
  advanceTo(record: number): void {
    while (!this.hasPassed(record) && this.step() !== WalkEvent.Nothing) if (this.limit <= record) this.skipMembers();
  }

  /** Passes over the rest of the innermost container's members, if it ends in this window. */
  skipMembers(): void {
    if (this.limit >= 0) this.next = this.limit;
  }

  /** Passes over the records before a `Close`, or before the end of the window. */
  skipTo(record: number): void {
    this.next = record;
  }

  /** The pointer of the event's value or container; with `isAhead`, of the value that comes after the event. */
  pointer(isAhead = false): string {
    const isStart = !isAhead && (this.event === Kind.Array || this.event === Kind.Object);
    const steps = Array.from({ length: this.depth - (isStart ? 1 : 0) }, (_, level) => this.stepAt(level));
    const last = steps.length - 1;
    if (isAhead && typeof steps[last] === "number") steps[last]++;
    return formatPointer(steps);
  }

  private stepAt(level: number): Step {
    const member = this.stack[level * StackField.Size + StackField.Member];
    if (this.stack[level * StackField.Size + StackField.Closer] === WalkEvent.EndArray) return member;
    return member >= this.earlierRecords
      ? this.table.string(member - this.earlierRecords)
      : this.windows.path.steps[level];
  }

  private open(kind: Kind, size: number): void {
    const { stack, record } = this;
    const top = this.depth++ * StackField.Size;
    stack[top + StackField.Closer] = kind === Kind.Array ? WalkEvent.EndArray : WalkEvent.EndObject;
    this.limit = size === 0 ? -1 : record + size;
    stack[top + StackField.Limit] = this.limit;
    stack[top + StackField.End] = this.end;
    stack[top + StackField.Member] = -1;
    this.end = this.start + 1;
  }

  private close(end: number): WalkEvent {
    const top = --this.depth * StackField.Size;
    this.limit = top === 0 ? -1 : this.stack[top - StackField.Size + StackField.Limit];
    this.start = end - 1;
    this.end = end;
    this.event = this.stack[top + StackField.Closer];
    return this.event as WalkEvent;
  }
}
