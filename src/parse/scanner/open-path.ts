import { Kind, Layout, sizeOf } from "../../codemap/index.js";
import { formatPointer, type Step } from "../../path/index.js";
import type { Scanner } from "./scanner.js";
import { Expect } from "./transitions.js";

/** The way down to where a scanner stands, kept across windows in memory that grows only with depth. */
export class OpenPath {
  /** For each open container, its latest key, or the index of its latest item (-1 before the first). */
  readonly steps: Step[] = [];

  /** Takes in a window's records, once. `keyOf` decodes a key, and is asked only for those that are on the way. */
  advance({ words, count }: Pick<Scanner, "words" | "count">, keyOf: (record: number) => string): void {
    const { steps } = this;
    let key = -1;
    for (let record = 0; record < count; ) {
      const tag = words[record * Layout.Words + Layout.Tag];
      const kind = tag & Layout.KindMask;
      const size = sizeOf(tag);
      const top = steps.length - 1;
      if (kind === Kind.Key) key = record;
      else if (kind === Kind.Close) {
        steps.pop();
        key = -1;
      } else if (top >= 0 && typeof steps[top] === "number") steps[top]++;
      if (size === 0) {
        if (key >= 0) steps[top] = keyOf(key);
        key = -1;
        steps.push(kind === Kind.Object ? "" : -1);
      }
      record += size || 1;
    }
    if (key >= 0) steps[steps.length - 1] = keyOf(key);
  }

  /** The pointer of the value that the scanner expects or is reading, or else of the container that it is in. */
  pointer(expect: Expect): string {
    const { steps } = this;
    if (expect === Expect.Value || expect === Expect.Colon) return formatPointer(steps);
    const container = formatPointer(steps.slice(0, -1));
    const isItem = expect === Expect.Item || expect === Expect.FirstItem;
    return isItem ? `${container}/${(steps[steps.length - 1] as number) + 1}` : container;
  }
}
