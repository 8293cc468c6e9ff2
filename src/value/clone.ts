import { JsonArray } from "./array.js";
import { BuiltEntry } from "./entry.js";
import { BuiltArray, BuiltObject, hold } from "./from-js.js";
import { type Container, isContainer, type JsonValue, type ValueOrDocument } from "./json-value.js";
import { rootOf } from "./node.js";
import { JsonObject } from "./object.js";
import type { Tree } from "./tree.js";

/** A deep copy with the same spellings and spans. Changing one leaves the other as it was. */
export function clone<Value extends JsonValue>(value: Value): Value;
export function clone(value: ValueOrDocument): JsonValue;
export function clone(value: ValueOrDocument): JsonValue {
  const unfilled: Container[] = [];

  function copy(node: JsonValue): JsonValue {
    // Scalars never change, so copies share them.
    if (!isContainer(node)) return node;
    const tree = node.tree?.fork();
    if (tree !== undefined && !node.tree?.changed) return tree.node(node.record);
    const shallow = copyShallowly(node, tree);
    unfilled.push(shallow);
    return shallow;
  }

  const root = copy(rootOf(value));
  for (let node = unfilled.pop(); node !== undefined; node = unfilled.pop()) {
    if (node.kind === "array") node.list = node.items.map((item) => hold(copy(item)));
    else node.list = node.entries.map((entry) => new BuiltEntry(entry.key, hold(copy(entry.value)), entry));
  }
  return root;
}

/** A container that borrows another's list, until `clone` gives it its own. */
function copyShallowly(node: Container, tree: Tree | undefined): Container {
  if (tree !== undefined) tree.changed = true;
  if (node.kind === "array") {
    const items = node.items as JsonValue[];
    return tree === undefined ? new BuiltArray(items) : new JsonArray(tree, node.record, items);
  }
  const entries = node.entries as BuiltEntry[];
  return tree === undefined ? new BuiltObject(entries) : new JsonObject(tree, node.record, entries);
}
