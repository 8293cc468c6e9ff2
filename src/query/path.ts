import { JsonQueryError } from "../diagnostic/index.js";
import type { Step } from "../path/index.js";
import { wrongArgument } from "../source/index.js";
import { child, type Selector } from "./model.js";
import { printJsonPath } from "./syntax/index.js";

/** The items from `start`, or the first, up to but excluding `end`, or to the last. */
export interface PathRange {
  /** The first index. Default 0. */
  readonly start?: number;
  /** The index after the last. By default the range runs to the end of the array. */
  readonly end?: number;
}

/** A name, an index, a range of indexes, or `Path.wildcard` for every child. */
export type PathStep = Step | PathRange | typeof Path.wildcard;

/** A path that is built a step at a time. It prints as JSONPath and is accepted as a query. */
export class Path {
  /** The step that stands for every member and item. */
  static readonly wildcard: unique symbol = /* @__PURE__ */ Symbol("wildcard");

  private readonly list: PathStep[];

  private constructor(
    /** Whether it starts at `$`. */
    readonly isRooted: boolean,
    steps: readonly PathStep[],
  ) {
    this.list = steps.map(checked);
  }

  /** A path that starts at the root. */
  static root(...steps: PathStep[]): Path {
    return new Path(true, steps);
  }

  /** A path to be appended to another. As a query, it starts at whatever is queried. */
  static partial(...steps: PathStep[]): Path {
    return new Path(false, steps);
  }

  /** The steps, first to last. */
  get steps(): readonly PathStep[] {
    return this.list;
  }

  /** Adds a step to this path, and gives the path. */
  push(step: PathStep): this {
    this.list.push(checked(step));
    return this;
  }

  /** Removes the last step and gives it, if there is one. */
  pop(): PathStep | undefined {
    return this.list.pop();
  }

  /**
   * A new path: this one, then a partial one.
   *
   * @throws {JsonQueryError} If `other` is rooted.
   */
  concat(other: Path): Path {
    if (!(other instanceof Path)) throw wrongArgument("a Path to append", other);
    if (!other.isRooted) return new Path(this.isRooted, this.list.concat(other.list));
    const message = "Found a rooted path to append, expected a partial one";
    throw new JsonQueryError({ code: "rooted-path", message });
  }

  /** Whether both are rooted or both partial, with the same steps. */
  equals(other: Path): boolean {
    return this.isRooted === other.isRooted && this.agrees(other.list, isSame);
  }

  /** Whether this path covers another, or a match's `steps`: a range covers its indexes, and a wildcard any step. */
  matches(other: Path | readonly Step[]): boolean {
    if (Array.isArray(other)) return this.agrees(other, covers);
    if (!(other instanceof Path)) throw wrongArgument("a Path or a match's steps", other);
    return this.isRooted === other.isRooted && this.agrees(other.list, covers);
  }

  /** JSONPath. A partial path has no `$`. */
  toString(): string {
    const segments = this.list.map((step) => child(selectorOf(step)));
    return printJsonPath(segments, this.isRooted ? "$" : "");
  }

  private agrees(steps: readonly PathStep[], test: (own: PathStep, other: PathStep) => boolean): boolean {
    return steps.length === this.list.length && this.list.every((step, at) => test(step, steps[at]));
  }
}

function checked(step: PathStep): PathStep {
  if (typeof step === "string" || step === Path.wildcard || isIndex(step)) return step;
  if (typeof step === "object" && step !== null && !Array.isArray(step)) {
    const { start = 0, end = 0 } = step;
    if (isIndex(start) && isIndex(end)) return { ...step };
  }
  throw new TypeError("Expected a step: a name, an index of 0 or more, a range of such indexes, or Path.wildcard");
}

function isIndex(value: unknown): boolean {
  return Number.isSafeInteger(value) && (value as number) >= 0;
}

function isSame(own: PathStep, other: PathStep): boolean {
  if (typeof own !== "object" || typeof other !== "object") return own === other;
  return (own.start ?? 0) === (other.start ?? 0) && own.end === other.end;
}

function covers(own: PathStep, other: PathStep): boolean {
  if (typeof own !== "object") return own === Path.wildcard || own === other;
  if (typeof other !== "number" && typeof other !== "object") return false;
  const { start = 0, end = Infinity } = typeof other === "number" ? { start: other, end: other + 1 } : other;
  return (own.start ?? 0) <= start && end <= (own.end ?? Infinity);
}

function selectorOf(step: PathStep): Selector {
  if (typeof step === "string") return { kind: "name", name: step };
  if (typeof step === "number") return { kind: "index", index: step };
  return typeof step === "object" ? { kind: "slice", start: step.start, end: step.end, step: 1 } : { kind: "wildcard" };
}
