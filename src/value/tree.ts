import { Flag, Kind, Layout, Navigator, sizeOf, type Table } from "../codemap/index.js";
import { type Diagnostic, JsonDataError, quoted } from "../diagnostic/index.js";
import { indexOfStep, type Step } from "../path/index.js";
import { ArrayNode } from "./array.js";
import { Entry } from "./entry.js";
import { causeAt } from "./errors.js";
import { adopt } from "./from-js.js";
import {
  type Container,
  childrenOf,
  isContainer,
  type JsonEntry,
  type JsonValue,
  type NodeTree,
  type NumberMode,
} from "./json-value.js";
import { NumberNode } from "./number.js";
import { ObjectNode } from "./object.js";
import { BooleanNode, NullNode, StringNode } from "./scalars.js";

const enum NodePage {
  Bits = 8,
  Size = 1 << Bits,
}

/**
 * While nodes are reached only from the top down, their parents' lists are enough to keep their identity. The first
 * direct look-up of a record creates `pages`, a sparse array that from then on holds every node by its record.
 */
class LazyTree implements NodeTree {
  changed = false;
  numbers: NumberMode = "number";
  private top: JsonValue | undefined = undefined;
  private pages: (JsonValue | undefined)[][] | undefined = undefined;

  constructor(
    readonly table: Table,
    private cachedNavigator: Navigator | undefined = undefined,
  ) {}

  get navigator(): Navigator {
    this.cachedNavigator ??= new Navigator(this.table);
    return this.cachedNavigator;
  }

  node(record: number): JsonValue {
    this.top ??= this.create(record, this.table.tag(record));
    if (this.top.record === record) return this.top;
    if (this.pages === undefined) this.fillPages(this.top);
    const page = this.pageOf(record);
    page[record & (NodePage.Size - 1)] ??= this.create(record, this.table.tag(record));
    return page[record & (NodePage.Size - 1)] as JsonValue;
  }

  find(steps: readonly Step[]): JsonValue | undefined {
    if (this.changed) return steps.reduce<JsonValue | undefined>(childAt, this.node(0));
    const record = this.navigator.find(steps);
    return record < 0 ? undefined : this.node(record);
  }

  diagnose(record: number, code: string, message: string, severity: Diagnostic["severity"] = "error"): Diagnostic {
    return { code, severity, message, range: this.table.range(record), pointer: this.navigator.pointerOf(record) };
  }

  adopt(parent: Container, value: unknown): JsonValue {
    return adopt(parent, value);
  }

  readItems(array: number): JsonValue[] {
    const { table } = this;
    const items = new Array<JsonValue>(table.countChildren(array));
    for (let at = 0, record = array + 1; at < items.length; at++) {
      const tag = table.tag(record);
      items[at] = this.pages === undefined ? this.create(record, tag) : this.node(record);
      record += sizeOf(tag);
    }
    return items;
  }

  readEntries(object: number): JsonEntry[] {
    const { table } = this;
    const entries = new Array<JsonEntry>(table.countChildren(object) >> 1);
    for (let at = 0, record = object + 2; at < entries.length; at++) {
      const tag = table.tag(record);
      const value = this.pages === undefined ? this.create(record, tag) : this.node(record);
      entries[at] = new Entry(table.string(record - 1), value);
      record += sizeOf(tag) + 1;
    }
    return entries;
  }

  create(record: number, tag: number = this.table.tag(record)): JsonValue {
    switch (tag & Layout.KindMask) {
      case Kind.String:
        return new StringNode(this, record, undefined);
      case Kind.Number:
        return new NumberNode(this, record);
      case Kind.Object:
        return new ObjectNode(this, record, undefined);
      case Kind.Array:
        return new ArrayNode(this, record, undefined);
      case Kind.Boolean:
        return new BooleanNode(this, record, (tag & Flag.True) !== 0);
      default:
        return new NullNode(this, record);
    }
  }

  private pageOf(record: number): (JsonValue | undefined)[] {
    this.pages ??= [];
    this.pages[record >> NodePage.Bits] ??= new Array(Math.min(NodePage.Size, this.table.count));
    return this.pages[record >> NodePage.Bits];
  }

  /** Puts the nodes that were made before `pages` into it. */
  private fillPages(top: JsonValue): void {
    const pending = [top];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node.tree !== this) continue;
      const page = this.pageOf(node.record);
      if (page[node.record & (NodePage.Size - 1)] !== undefined) continue;
      page[node.record & (NodePage.Size - 1)] = node;
      if (isContainer(node) && node.list !== undefined) for (const child of childrenOf(node)) pending.push(child);
    }
  }
}

export type Tree = NodeTree;
export const Tree: new (table: Table, navigator?: Navigator) => Tree = LazyTree;

/** The value one step below another. Among duplicate keys it is the last. */
export function childAt(parent: JsonValue | undefined, step: Step): JsonValue | undefined {
  if (parent?.kind === "object") return parent.get(String(step));
  return parent?.kind === "array" ? parent.items[indexOfStep(step)] : undefined;
}

/** The error for steps that lead nowhere from `root`, placed at the last value that they reach. */
export function noSuchPath(root: JsonValue, steps: readonly Step[]): JsonDataError {
  let parent = root;
  let depth = 0;
  for (let child = childAt(root, steps[0]); child !== undefined; child = childAt(child, steps[++depth])) parent = child;
  const name = quoted(String(steps[depth]));
  let message = `expected an object or array to hold ${name}, found ${parent.kind}`;
  if (parent.kind === "object") message = `expected the key ${name}, found an object without it`;
  if (parent.kind === "array") message = `expected the index ${name}, found an array of length ${parent.length}`;
  return new JsonDataError(causeAt(parent, "no-such-path", message, steps.slice(0, depth)));
}
