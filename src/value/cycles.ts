import { JsonDataError } from "../diagnostic/index.js";
import { faultAt } from "./faults.js";
import { type Container, childrenOf, isContainer } from "./json-value.js";

/** Throws if putting `child` in `parent` would make a value contain itself. */
export function refuseCycle(parent: Container, child: Container): void {
  if (!leadsTo(child, parent)) return;
  const message = `expected a value to put in this ${parent.kind}, found one that contains it; add a clone instead`;
  throw new JsonDataError(faultAt(parent, "circular-value", message));
}

function leadsTo(start: Container, target: Container): boolean {
  // A set's iterator also visits what is added on the way, and a container held twice is visited once.
  const reached = new Set([start]);
  for (const node of reached) {
    if (node === target) return true;
    const { tree, record } = node;
    if (tree === undefined || tree.changed) {
      for (const child of childrenOf(node)) if (isContainer(child)) reached.add(child);
    } else if (tree === target.tree && target.record > record && target.record < tree.table.next(record)) return true;
  }
  return false;
}
