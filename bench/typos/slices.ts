import { type Node, parseTree } from "jsonc-parser";
import type { Sample } from "../report.js";
import type { Random } from "./generate.js";

const SLICES_EACH = 20;
const SHORTEST_SLICE = 300;
const LONGEST_SLICE = 6000;

/** Some arrays and objects of a file, each the size of a file that a person might edit. */
export function slices({ text }: Sample, random: Random): unknown[] {
  const fitting: Node[] = [];
  for (const pending = [parseTree(text) as Node]; pending.length > 0; ) {
    const node = pending.pop() as Node;
    const isContainer = node.type === "object" || node.type === "array";
    if (isContainer && node.length >= SHORTEST_SLICE && node.length <= LONGEST_SLICE) fitting.push(node);
    else for (const child of node.children ?? []) pending.push(child);
  }
  return Array.from({ length: fitting.length > 0 ? SLICES_EACH : 0 }, () => {
    const { offset, length } = fitting[random(fitting.length)];
    return JSON.parse(text.slice(offset, offset + length));
  });
}
