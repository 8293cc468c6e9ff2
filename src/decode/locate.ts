// From a validator's path to a place in the text.
import { formatPointer, type Step } from "../path/index.js";
import type { Range } from "../source/index.js";
import { childAt, type JsonValue } from "../value/index.js";

/** The range for a value that was built, with no parsed value around it. */
export const NOWHERE: Range = { start: { offset: 0, line: 1, column: 1 }, end: { offset: 0, line: 1, column: 1 } };

/** The last value that a path reaches. */
export interface PathLocation {
  readonly pointer: string;
  readonly range: Range;
  /** The key that the path went on to, if the value is an object without it. */
  readonly missingKey: string | undefined;
}

/** Among duplicate keys it takes the last, which is the one that `toJS` gave the validator. */
export function locatePath(root: JsonValue, steps: readonly Step[], part: "key" | "value" = "value"): PathLocation {
  let parent: JsonValue | undefined;
  let node = root;
  let nearestParsed = root;
  let depth = 0;
  for (; depth < steps.length; depth++) {
    const child = childAt(node, steps[depth]);
    if (child === undefined) break;
    parent = node;
    node = child;
    if (child.tree !== undefined) nearestParsed = child;
  }
  const isReached = depth === steps.length;
  const entry =
    isReached && part === "key" && parent?.is("object") ? parent.getEntry(`${steps[depth - 1]}`) : undefined;
  return {
    pointer: formatPointer(steps.slice(0, depth)),
    range: entry?.keyRange ?? nearestParsed.range ?? NOWHERE,
    missingKey: isReached || node.kind !== "object" ? undefined : String(steps[depth]),
  };
}
