import { Flag, Kind, Layout, Navigator, sizeOf, type Table } from "../codemap/index.js";
import { type Diagnostic, JsonDataError, quoted } from "../diagnostic/index.js";
import { indexOfStep, type Step } from "../path/index.js";
import { JsonArray } from "./array.js";
import { Entry, type JsonEntry } from "./entry.js";
import { faultAt } from "./faults.js";
import { adopt } from "./from-js.js";
import { type Container, childrenOf, isContainer, type JsonValue } from "./json-value.js";
import { JsonNumber } from "./number.js";
import { JsonObject } from "./object.js";
import { JsonBoolean, JsonNull, JsonString } from "./scalars.js";
import type { NumberMode } from "./to-js.js";

const enum Page {
  Bits = 8,
  Size = 1 << Bits,
}

/**
 * The nodes of one table. Each is made when first asked for, and keeps its identity.
 * While nodes are reached only from the top down, their parents' lists are enough for that. The first jump to a record
 * starts `pages`, which from then on holds every node by its record.
 */
export class Tree {
  /** Whether any of its arrays or objects has been changed, so that the table no longer describes the nodes. */
  changed = false;
  /** The default for `toJS`. */
  numbers: NumberMode = "number";
  private top: JsonValue | undefined = undefined;
  private pages: (JsonValue | undefined)[][] | undefined = undefined;

  constructor(
    readonly table: Table,
    private lookUps: Navigator | undefined = undefined,
  ) {}

  get navigator(): Navigator {
    this.lookUps ??= new Navigator(this.table);
    return this.lookUps;
  }

  /** The node of a value's record. */
  node(record: number): JsonValue {
    this.top ??= this.create(record, this.table.tag(record));
    if (this.top.record === record) return this.top;
    if (this.pages === undefined) this.fillPages(this.top);
    const page = this.pageOf(record);
    page[record & (Page.Size - 1)] ??= this.create(record, this.table.tag(record));
    return page[record & (Page.Size - 1)] as JsonValue;
  }

  /** The node that some steps lead to from the root, as the tree is now. */
  find(steps: readonly Step[]): JsonValue | undefined {
    if (this.changed) return steps.reduce<JsonValue | undefined>(childAt, this.node(0));
    const record = this.navigator.find(steps);
    return record < 0 ? undefined : this.node(record);
  }

  /** A diagnostic at a value or key. */
  diagnose(record: number, code: string, message: string, severity: Diagnostic["severity"] = "error"): Diagnostic {
    return { code, severity, message, range: this.table.range(record), pointer: this.navigator.pointerOf(record) };
  }

  /** A value as a node that one of this tree's containers may hold. */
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

  /** A new node for a record. `node` gives the one that keeps its identity. */
  create(record: number, tag: number = this.table.tag(record)): JsonValue {
    switch (tag & Layout.KindMask) {
      case Kind.String:
        return new JsonString(this, record, undefined);
      case Kind.Number:
        return new JsonNumber(this, record);
      case Kind.Object:
        return new JsonObject(this, record, undefined);
      case Kind.Array:
        return new JsonArray(this, record, undefined);
      case Kind.Boolean:
        return new JsonBoolean(this, record, (tag & Flag.True) !== 0);
      default:
        return new JsonNull(this, record);
    }
  }

  private pageOf(record: number): (JsonValue | undefined)[] {
    this.pages ??= [];
    this.pages[record >> Page.Bits] ??= new Array(Math.min(Page.Size, this.table.count));
    return this.pages[record >> Page.Bits];
  }

  /** Enters the nodes made so far. */
  private fillPages(top: JsonValue): void {
    const pending = [top];
    for (let node = pending.pop(); node !== undefined; node = pending.pop()) {
      if (node.tree !== this) continue;
      const page = this.pageOf(node.record);
      if (page[node.record & (Page.Size - 1)] !== undefined) continue;
      page[node.record & (Page.Size - 1)] = node;
      if (isContainer(node) && node.list !== undefined) for (const child of childrenOf(node)) pending.push(child);
    }
  }
}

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
  return new JsonDataError(faultAt(parent, "no-such-path", message, steps.slice(0, depth)));
}
