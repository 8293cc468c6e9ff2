import { JsonDataError, quoted } from "../diagnostic/index.js";
import { formatPointer, type Step } from "../path/index.js";
import type { Holder } from "../value/index.js";
import { checkDepth, lengthOf } from "./language.js";

/** Up to this depth a cycle is looked for in the levels themselves, and past it in a set. */
const SHALLOW = 32;

/** One level of `stringify`'s stack: the container that is open at a depth. It serves each container there in turn. */
export class StringifyLevel {
  /** An object's keys. An array has none. */
  keys: readonly string[] | undefined = undefined;
  length = 1;
  /** The next member to write. */
  index = 0;
  private child: StringifyLevel | undefined = undefined;
  private readonly depth: number;
  /** The containers that are open at this depth and above it, down to `SHALLOW`. All deep levels share one set. */
  private readonly deepHolders: Set<Holder> | undefined;
  /** The deepest level, from the root to this one, that is not in that set. */
  private readonly lastShallow: StringifyLevel;

  constructor(
    readonly parent: StringifyLevel | undefined,
    public holder: Holder,
    /** The line break and indent before each member. */
    readonly line: string,
  ) {
    this.depth = parent === undefined ? 0 : parent.depth + 1;
    checkDepth(this.depth);
    const isDeep = parent !== undefined && this.depth > SHALLOW;
    this.deepHolders = isDeep ? (parent.deepHolders ?? new Set()) : undefined;
    this.lastShallow = isDeep ? parent.lastShallow : this;
  }

  /** Opens a container inside this one, and gives its level. */
  enter(holder: Holder, propertyList: readonly string[] | undefined, indent: string): StringifyLevel {
    for (let open = this.lastShallow; open.parent !== undefined; open = open.parent) {
      if (open.holder === holder) throw this.circular();
    }
    this.child ??= new StringifyLevel(this, holder, this.line + indent);
    const { child } = this;
    if (child.deepHolders?.has(holder)) throw this.circular();
    child.deepHolders?.add(holder);
    child.holder = holder;
    child.index = 0;
    child.keys = Array.isArray(holder) ? undefined : (propertyList ?? Object.keys(holder));
    child.length = child.keys === undefined ? lengthOf(holder) : child.keys.length;
    return child;
  }

  /** Closes this level's container. */
  leave(): void {
    this.deepHolders?.delete(this.holder);
  }

  private circular(): JsonDataError {
    const steps: Step[] = [];
    for (let level: StringifyLevel = this; level.parent !== undefined; level = level.parent) {
      steps.push(level.keys?.[level.index - 1] ?? level.index - 1);
    }
    const pointer = formatPointer(steps.reverse());
    const message = `Found a circular structure at ${quoted(pointer)}, expected no value to contain itself`;
    return new JsonDataError({ code: "circular-value", message, pointer });
  }
}
