import type { Fragment } from "../codemap/index.js";
import { appendStep, type Step } from "../path/index.js";
import type { Span } from "../source/index.js";
import type { Entry } from "./entry.js";
import type { JsonEntry, JsonValue, ValueOrDocument } from "./json-value.js";
import { rootOf } from "./node.js";

/** A value, entry or key that a walk has reached. */
export interface Visit {
  /** The value's kind, or in `walkFragments` also `"entry"` or `"key"`. */
  readonly kind: Fragment["kind"];
  /** The value. For an entry or a key, this, `step` and `pointer` are those of the entry's value. */
  readonly value: JsonValue;
  /** The value's key or index. The value that the walk starts from has none. */
  readonly step: Step | undefined;
  /** Its pointer, relative to the value that the walk starts from. */
  readonly pointer: string;
  /** The visit one level above. The first has none. */
  readonly parent: Visit | undefined;
  /** The number of parents above it. */
  readonly depth: number;
  /** Where the fragment was in the text, if it was parsed. */
  readonly span: Span | undefined;
  /** The visits one level below, made afresh. */
  children(): Visit[];
  /** Leaves out everything below this visit. */
  skip(): void;
}

/** Visits a value and every value in it, parents first and in order. */
export function walk(value: ValueOrDocument): IterableIterator<Visit> {
  return visitAll(new TreeVisit(rootOf(value), undefined, false));
}

/** Visits every fragment of a value in the code map's order: each value, each entry and each key. */
export function walkFragments(value: ValueOrDocument): IterableIterator<Visit> {
  return visitAll(new TreeVisit(rootOf(value), undefined, true));
}

function* visitAll(root: TreeVisit): IterableIterator<Visit> {
  for (let visit: TreeVisit | undefined = root; visit !== undefined; visit = visit.following()) yield visit;
}

class TreeVisit implements Visit {
  readonly depth: number;
  readonly pointer: string;
  /** The next child to visit. */
  #next = 0;
  readonly #hasEntries: boolean;
  readonly #entry: JsonEntry | undefined;

  constructor(
    readonly value: JsonValue,
    readonly parent: TreeVisit | undefined,
    hasEntries: boolean,
    readonly step: Step | undefined = undefined,
    readonly kind: Fragment["kind"] = value.kind,
    entry: JsonEntry | undefined = undefined,
  ) {
    this.#hasEntries = hasEntries;
    this.#entry = entry;
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    if (parent === undefined || step === undefined) this.pointer = "";
    else this.pointer = parent.kind === "entry" ? parent.pointer : appendStep(parent.pointer, step);
  }

  get span(): Span | undefined {
    if (this.#entry === undefined) return this.value.span;
    const key = this.#entry.keySpan;
    if (this.kind === "key" || key === undefined) return key;
    return { start: key.start, end: (this.#entry as Entry).origin?.span?.end ?? key.end };
  }

  children(): TreeVisit[] {
    const children: TreeVisit[] = [];
    for (let child = this.child(0); child !== undefined; child = this.child(children.length)) children.push(child);
    return children;
  }

  skip(): void {
    this.#next = Infinity;
  }

  /** The next visit in pre-order. */
  following(): TreeVisit | undefined {
    for (let visit: TreeVisit | undefined = this; visit !== undefined; visit = visit.parent) {
      const child = visit.child(visit.#next++);
      if (child !== undefined) return child;
    }
    return undefined;
  }

  private child(at: number): TreeVisit | undefined {
    const { value, kind } = this;
    if (kind === "key") return undefined;
    if (kind === "entry") {
      if (at === 0) return new TreeVisit(value, this, true, this.step, "key", this.#entry);
      return at === 1 ? new TreeVisit(value, this, true, this.step) : undefined;
    }
    if (value.kind === "array" && at < value.length) return new TreeVisit(value.items[at], this, this.#hasEntries, at);
    if (value.kind !== "object" || at >= value.size) return undefined;
    const entry = value.entries[at];
    if (this.#hasEntries) return new TreeVisit(entry.value, this, true, entry.key, "entry", entry);
    return new TreeVisit(entry.value, this, false, entry.key);
  }
}
