import { Kind, Layout, type Table } from "../codemap/index.js";
import { formatPointer, type Step } from "../path/index.js";
import type { Span } from "../source/index.js";
import type { Windows } from "./windows.js";

/** What a walk stands on: a record's `Kind`, or one of these. */
export const enum Stop {
  EndArray = 8,
  EndObject = 9,
  /** The end of the window. */
  Nothing = 10,
}

/** A level of the stack: four numbers for each open container. */
const enum Level {
  /** The `Stop` that ends it. */
  Closer,
  /** The record after it, or -1 if it ends in another window than it starts in; and then where it ends. */
  Limit,
  End,
  /** The index of its latest item, or the number in the stream of its latest key's record. */
  Member,
  Size,
}

/** Goes through the windows' records in order, with a stop at the end of each container. */
export class Walk {
  stop: Kind | Stop = Stop.Nothing;
  /** The stop's record, unless it is the end of a container; and its span in the window. */
  record = 0;
  start = 0;
  end = 0;
  /** The containers that are open after the stop. */
  depth = 0;
  table: Table;
  private base = 0;
  private next = 0;
  /** The records in earlier windows. */
  private passed = 0;
  /** The innermost container's `Level.Limit`. */
  private limit = -1;
  private readonly levels: number[] = [];

  constructor(private readonly windows: Windows) {
    this.table = windows.table;
  }

  /** The stop's place in the stream. */
  get span(): Span {
    return { start: this.base + this.start, end: this.base + this.end };
  }

  /** Whether the innermost open container is an object. */
  get isInObject(): boolean {
    return this.depth > 0 && this.levels[(this.depth - 1) * Level.Size + Level.Closer] === Stop.EndObject;
  }

  /** Moves to the start of the next window. False if there is none yet. */
  nextWindow(): boolean {
    if (!this.windows.next()) return false;
    this.passed += this.table.count;
    this.table = this.windows.table;
    this.base = this.windows.base;
    this.next = 0;
    return true;
  }

  /** Moves to the next stop of this window, and gives it. */
  step(): Kind | Stop {
    const { table, next, levels } = this;
    const top = (this.depth - 1) * Level.Size;
    if (next === this.limit) return this.close(levels[top + Level.End]);
    if (next === table.count) return Stop.Nothing;
    const { words } = table;
    const tag = words[next * Layout.Words + Layout.Tag];
    const kind: Kind = tag & Layout.KindMask;
    this.record = next;
    this.next = next + 1;
    this.start = words[next * Layout.Words + Layout.Start];
    this.end = words[next * Layout.Words + Layout.End];
    if (kind === Kind.Close) return this.close(this.end);
    if (kind === Kind.Key) levels[top + Level.Member] = this.passed + next;
    else if (top >= 0 && levels[top + Level.Closer] === Stop.EndArray) levels[top + Level.Member]++;
    if (kind >= Kind.Array) this.open(kind, tag >>> Layout.KindBits);
    this.stop = kind;
    return kind;
  }

  hasPassed(record: number): boolean {
    return this.next > record;
  }

  /** Moves on to a record or to the end of the window, passing over the containers that end before it. */
  advanceTo(record: number): void {
    while (!this.hasPassed(record) && this.step() !== Stop.Nothing) if (this.limit <= record) this.leap();
  }

  /** Passes over the rest of the innermost container's members, if it ends in this window. */
  leap(): void {
    if (this.limit >= 0) this.next = this.limit;
  }

  /** Passes over the records before a `Close`, or before the end of the window. */
  leapTo(record: number): void {
    this.next = record;
  }

  /** The pointer of the stop's value or container; with `isAhead`, of the value that comes after the stop. */
  pointer(isAhead = false): string {
    const isStart = !isAhead && (this.stop === Kind.Array || this.stop === Kind.Object);
    const steps = Array.from({ length: this.depth - (isStart ? 1 : 0) }, (_, level) => this.stepAt(level));
    const last = steps.length - 1;
    if (isAhead && typeof steps[last] === "number") steps[last]++;
    return formatPointer(steps);
  }

  private stepAt(level: number): Step {
    const member = this.levels[level * Level.Size + Level.Member];
    if (this.levels[level * Level.Size + Level.Closer] === Stop.EndArray) return member;
    return member >= this.passed ? this.table.string(member - this.passed) : this.windows.path.steps[level];
  }

  private open(kind: Kind, size: number): void {
    const { levels, record } = this;
    const top = this.depth++ * Level.Size;
    levels[top + Level.Closer] = kind === Kind.Array ? Stop.EndArray : Stop.EndObject;
    this.limit = size === 0 ? -1 : record + size;
    levels[top + Level.Limit] = this.limit;
    levels[top + Level.End] = this.end;
    levels[top + Level.Member] = -1;
    this.end = this.start + 1;
  }

  private close(end: number): Stop {
    const top = --this.depth * Level.Size;
    this.limit = top === 0 ? -1 : this.levels[top - Level.Size + Level.Limit];
    this.start = end - 1;
    this.end = end;
    this.stop = this.levels[top + Level.Closer];
    return this.stop as Stop;
  }
}
