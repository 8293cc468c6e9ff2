import { Kind } from "../../codemap/index.js";
import { openSubject, type Subject } from "../../parse/index.js";
import { wrongArgument } from "../../source/index.js";
import { equals, fromJS, type JsonValue, type ValueOfKind } from "../../value/index.js";
import { compilePath, Evaluation } from "../evaluate/index.js";
import { type Match, RecordMatch } from "../match.js";
import { child, type Selector } from "../model.js";
import { type QueryOptions, resolveQueryOptions } from "../options.js";
import { SubjectScope } from "../subject-scope.js";
import {
  ancestors,
  applySteps,
  type ChainStep,
  descendants,
  filterByMembership,
  filterStep,
  flatMapStep,
  union,
} from "./steps.js";

/** What a value of each kind can be compared with. */
interface PlainValues {
  /** For a `JsonNull`. */
  null: null;
  /** For a `JsonBoolean`. */
  boolean: boolean;
  /** For a `JsonNumber`, by exact value. */
  number: number | bigint;
  /** For a `JsonString`. */
  string: string;
  /** For a `JsonArray`, item by item. */
  array: readonly unknown[];
  /** For a `JsonObject`, with its entries in any order. */
  object: object;
}

type Combine = (left: readonly number[], right: readonly number[]) => readonly number[];

/**
 * Selects a set of nodes, which are of type `Value`. Each method gives a new selector, so any can be kept and reused.
 * `union`, `intersect`, `diff`, `and` and `or` run both their sides from the same node, and go by identity, not by value.
 */
export class NodeSelector<Value extends JsonValue = JsonValue> {
  /** @internal */
  constructor(/** @internal */ private readonly steps: readonly ChainStep[]) {}

  /** The values under a key, every duplicate included. */
  key(name: string): NodeSelector {
    if (typeof name !== "string") throw new TypeError(`Expected a key as a string, found ${typeof name}`);
    return this.withSelector({ kind: "name", name });
  }

  /** The item at an index. A negative one counts from the end. */
  at(index: number): NodeSelector {
    if (!Number.isInteger(index)) throw new TypeError(`Expected an index as an integer, found ${String(index)}`);
    return this.withSelector({ kind: "index", index });
  }

  /** Every item and member. */
  child(): NodeSelector {
    return this.withSelector({ kind: "wildcard" });
  }

  /** Every node below, at any depth. */
  descend(): NodeSelector {
    return this.withStep(descendants);
  }

  /** The container. What is being searched has none. */
  parent(): NodeSelector<ValueOfKind<"array" | "object">> {
    return this.withStep((evaluation, records) => ancestors(evaluation, records, true));
  }

  /** Every container around, up to what is being searched. */
  ascend(): NodeSelector<ValueOfKind<"array" | "object">> {
    return this.withStep((evaluation, records) => ancestors(evaluation, records, false));
  }

  /** Keeps nulls. */
  null(): NodeSelector<ValueOfKind<"null">> {
    return this.ofKind(Kind.Null);
  }

  /** Keeps booleans. */
  boolean(): NodeSelector<ValueOfKind<"boolean">> {
    return this.ofKind(Kind.Boolean);
  }

  /** Keeps numbers. */
  number(): NodeSelector<ValueOfKind<"number">> {
    return this.ofKind(Kind.Number);
  }

  /** Keeps strings. */
  string(): NodeSelector<ValueOfKind<"string">> {
    return this.ofKind(Kind.String);
  }

  /** Keeps arrays. */
  array(): NodeSelector<ValueOfKind<"array">> {
    return this.ofKind(Kind.Array);
  }

  /** Keeps objects. */
  object(): NodeSelector<ValueOfKind<"object">> {
    return this.ofKind(Kind.Object);
  }

  /** Keeps the nodes that equal a value: numbers exactly, and entries in any order. */
  equals(expected: Value | PlainValues[Value["kind"]]): NodeSelector<Value> {
    const value = fromJS(expected);
    return this.withStep(filterStep(({ tree }, record) => equals(tree.node(record), value)));
  }

  /** Keeps the nodes from which another selector finds something. */
  where(test: NodeSelector): NodeSelector<Value> {
    checkSelector(test);
    return this.withStep(filterStep((evaluation, record) => applySteps(evaluation, test.steps, record).length > 0));
  }

  /** The nodes of both, if each finds some. */
  and<Other extends JsonValue>(other: NodeSelector<Other>): NodeSelector<Value | Other> {
    return this.combined(other, (left, right) => (left.length > 0 && right.length > 0 ? union(left, right) : []));
  }

  /** The nodes of this one, or if it finds none, those of the other. */
  or<Other extends JsonValue>(other: NodeSelector<Other>): NodeSelector<Value | Other> {
    return this.combined(other, (left, right) => (left.length > 0 ? left : right));
  }

  /** The nodes that either finds. */
  union<Other extends JsonValue>(other: NodeSelector<Other>): NodeSelector<Value | Other> {
    return this.combined(other, union);
  }

  /** The nodes that both find. */
  intersect<Other extends JsonValue>(other: NodeSelector<Other>): NodeSelector<Extract<Value, Other>> {
    return this.combined(other, (left, right) => filterByMembership(left, right, true));
  }

  /** The nodes that this one finds and the other does not. */
  diff(other: NodeSelector): NodeSelector<Value> {
    return this.combined(other, (left, right) => filterByMembership(left, right, false));
  }

  /** Runs the selector from a text, document or value. Each node comes once, in document order. */
  all(
    subject: Subject,
    options?: Omit<QueryOptions, "syntax" | "ignoreCase" | "implicitRoot" | "order">,
  ): Match<Value>[] {
    const open = openSubject(subject, resolveQueryOptions(options));
    const scope = new SubjectScope(open);
    const records = applySteps(new Evaluation(open.tree, open.record, options?.limits), this.steps, open.record);
    return records.map((record) => new RecordMatch(scope, record, 0) as Match as Match<Value>);
  }

  private withStep<Next extends JsonValue>(step: ChainStep): NodeSelector<Next> {
    return new NodeSelector(this.steps.concat(step));
  }

  private withSelector(selector: Selector): NodeSelector {
    return this.withStep(flatMapStep(compilePath([child(selector)], false)));
  }

  private ofKind<Next extends JsonValue>(kind: Kind): NodeSelector<Next> {
    return this.withStep(filterStep(({ table }, record) => table.kind(record) === kind));
  }

  private combined<Next extends JsonValue>(other: NodeSelector, combine: Combine): NodeSelector<Next> {
    checkSelector(other);
    return this.withStep((evaluation, records, start) => combine(records, applySteps(evaluation, other.steps, start)));
  }
}

function checkSelector(selector: unknown): void {
  if (!(selector instanceof NodeSelector)) throw wrongArgument('a selector such as select().key("a")', selector);
}

/** The selector of the node that it is run from, to which steps are chained: `select().key("items").child()`. */
export function select(): NodeSelector {
  return new NodeSelector([]);
}
