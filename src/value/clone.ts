import { excerptTable, Navigator, type Table } from "../codemap/index.js";
import { detach, isMostOf } from "../source/index.js";
import { ArrayNode } from "./array.js";
import { BuiltEntry, Entry } from "./entry.js";
import { BuiltArray, BuiltObject, markNested } from "./from-js.js";
import {
  type Container,
  isContainer,
  type JsonEntry,
  type JsonObject,
  type JsonValue,
  type ValueOrDocument,
} from "./json-value.js";
import { rootOf } from "./node.js";
import { ObjectNode } from "./object.js";
import { Tree } from "./tree.js";

/** Where the copies of parsed nodes read their tokens: the original table, or an excerpt that starts at its record `first`. */
interface Backing {
  readonly original: Table;
  readonly first: number;
  readonly table: Table;
  readonly navigator: Navigator;
}

/**
 * A deep copy with the same spellings and spans. Changing one leaves the other as it was.
 * The copy of a small part of a document keeps only that part's text in memory.
 */
export function clone<Value extends JsonValue>(value: Value): Value;
export function clone(value: ValueOrDocument): JsonValue;
export function clone(value: ValueOrDocument): JsonValue {
  const unfilled: [copy: Container, backing: Backing | undefined][] = [];

  function copy(node: JsonValue, parentBacking: Backing | undefined): JsonValue {
    if (node.tree === undefined) {
      // Built scalars never change, so copies share them.
      if (!isContainer(node)) return node;
      const built =
        node.kind === "array"
          ? new BuiltArray(node.items as JsonValue[])
          : new BuiltObject(node.entries as JsonEntry[]);
      unfilled.push([built, parentBacking]);
      return built;
    }
    const backing = covers(parentBacking, node) ? parentBacking : backingOf(node.tree, node.record);
    if (!isContainer(node) && backing.table === backing.original) return node;
    const tree = new Tree(backing.table, backing.navigator);
    const record = node.record - backing.first;
    tree.numbers = node.tree.numbers;
    if (!isContainer(node) || !node.tree.changed) return tree.node(record);
    tree.changed = true;
    const changed =
      node.kind === "array"
        ? new ArrayNode(tree, record, node.items as JsonValue[])
        : new ObjectNode(tree, record, node.entries as JsonEntry[]);
    unfilled.push([changed, backing]);
    return changed;
  }

  function copyEntry(object: JsonObject, entry: JsonEntry, backing: Backing | undefined): JsonEntry {
    const { origin } = entry as Entry;
    const copiedOrigin = origin && backing && object.tree?.create(origin.record - backing.first);
    return new BuiltEntry(
      entry.key,
      markNested(copy(entry.value, backing)),
      copiedOrigin && new Entry(entry.key, copiedOrigin),
    );
  }

  // A copied container starts out with the original's list of members. This loop replaces that list with copies.
  const root = copy(rootOf(value), undefined);
  for (let next = unfilled.pop(); next !== undefined; next = unfilled.pop()) {
    const [node, backing] = next;
    if (node.kind === "array") node.list = node.items.map((item) => markNested(copy(item, backing)));
    else node.list = node.entries.map((entry) => copyEntry(node, entry, backing));
  }
  return root;
}

function covers(backing: Backing | undefined, { tree, record }: JsonValue): backing is Backing {
  return (
    backing !== undefined &&
    backing.original === tree?.table &&
    record >= backing.first &&
    record < backing.first + backing.table.count
  );
}

function backingOf({ table: original, navigator }: Tree, record: number): Backing {
  if (isMostOf(original.source.text, original.start(record), original.end(record))) {
    return { original, first: 0, table: original, navigator };
  }
  const table = excerptTable(original, record);
  return { original, first: record, table, navigator: new Navigator(table, detach(navigator.pointerOf(record))) };
}
