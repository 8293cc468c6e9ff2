// The one query model. Every syntax parses to it, and both engines run it.

/** The notations that a query can be written in. */
export type Syntax = "jsonpath" | "regular" | "pointer" | "sqlite";

/** One step of a query, from some nodes to the next. Only regular queries have choices and repeats. */
export type Segment =
  | SelectorSegment
  | { readonly kind: "choice"; readonly options: readonly (readonly Segment[])[] }
  | { readonly kind: "repeat" | "optional"; readonly segments: readonly Segment[] };

/** Selects among a node's children, or among those of the node and all its descendants. */
export interface SelectorSegment {
  /** `"child"` is `[…]`, and `"descendant"` is `..[…]`. */
  readonly kind: "child" | "descendant";
  /** What stands between the brackets. */
  readonly selectors: readonly Selector[];
}

/**
 * Picks children. `name` takes every duplicate of a key and `first-name` only the first.
 * `wildcard` takes every child, and `members` every child of an object. A negative index counts from the end.
 */
export type Selector =
  | { readonly kind: "name" | "first-name"; readonly name: string }
  | { readonly kind: "index"; readonly index: number }
  | Slice
  | { readonly kind: "wildcard" | "members" }
  | { readonly kind: "filter"; readonly test: Expression };

/** An array slice (RFC 9535, section 2.3.4). `end` is excluded. */
export interface Slice {
  /** Tells the selectors apart. */
  readonly kind: "slice";
  /** The first index, if one is written. A negative one counts from the end. */
  readonly start: number | undefined;
  /** The index to stop short of, if one is written. */
  readonly end: number | undefined;
  /** The distance between indexes. A negative one goes backwards. */
  readonly step: number;
}

/** Part of a filter. A literal's `text` is a string's value, or the spelling of anything else. */
export type Expression =
  | { readonly kind: "or" | "and"; readonly operands: readonly Expression[] }
  | { readonly kind: "not"; readonly operand: Expression }
  | { readonly kind: "comparison"; readonly operator: Operator; readonly left: Expression; readonly right: Expression }
  | { readonly kind: "literal"; readonly type: "null" | "boolean" | "number" | "string"; readonly text: string }
  | { readonly kind: "call"; readonly name: FunctionName; readonly operands: readonly Expression[] }
  | FilterQuery;

/** A query inside a filter, such as `@.price`. */
export interface FilterQuery {
  /** Tells the expressions apart. */
  readonly kind: "query";
  /** Where it starts: `$` is the root, and `@` the node that is being tested. */
  readonly from: "$" | "@";
  /** The steps from there. */
  readonly segments: readonly SelectorSegment[];
}

/** A comparison in a filter. */
export type Operator = "==" | "!=" | "<=" | ">=" | "<" | ">";
/** The functions of RFC 9535, section 2.4. */
export type FunctionName = "length" | "count" | "match" | "search" | "value";

/** What the engines need of a query. */
export interface QueryPattern {
  readonly segments: readonly Segment[];
  readonly ignoreCase: boolean;
}

export function child(...selectors: Selector[]): SelectorSegment {
  return { kind: "child", selectors };
}

function isSelectorSegment(segment: Segment): segment is SelectorSegment {
  return segment.kind === "child" || segment.kind === "descendant";
}

/** Whether a query names at most one node (RFC 9535, section 2.3.5.1). */
export function isSingular({ segments }: FilterQuery): boolean {
  return segments.every(
    ({ kind, selectors }) =>
      kind === "child" && selectors.length === 1 && (selectors[0].kind === "name" || selectors[0].kind === "index"),
  );
}

/** Whether a slice can be judged without the array's length. */
export function isForward({ start = 0, end = 0, step }: Slice): boolean {
  return start >= 0 && end >= 0 && step >= 0;
}

/** The first index of a slice in an array of some length, and the one it stops short of (section 2.3.4.2.2). */
export function boundsOf({ start, end, step }: Slice, length: number): [from: number, to: number] {
  const least = step < 0 ? -1 : 0;
  const clamp = (index: number): number =>
    Math.min(Math.max(index < 0 ? length + index : index, least), length + least);
  return step < 0
    ? [clamp(start ?? length), end === undefined ? -1 : clamp(end)]
    : [clamp(start ?? 0), clamp(end ?? length)];
}

/** Whether any filter looks at the root. */
export function mentionsRoot(segments: readonly Segment[]): boolean {
  const readsRoot = (test: Expression): boolean =>
    queriesIn(test).some((query) => query.from === "$" || mentionsRoot(query.segments));
  return segments
    .filter(isSelectorSegment)
    .some(({ selectors }) => selectors.some((selector) => selector.kind === "filter" && readsRoot(selector.test)));
}

/** The queries in an expression, less those in filters of their own. */
export function queriesIn(expression: Expression): FilterQuery[] {
  if (expression.kind === "query") return [expression];
  if (expression.kind === "comparison") return [expression.left, expression.right].flatMap(queriesIn);
  if (expression.kind === "not") return queriesIn(expression.operand);
  return expression.kind === "literal" ? [] : expression.operands.flatMap(queriesIn);
}

/** Whether RFC 9535's order can differ from the document's, or repeat a node. */
export function reorders(segments: readonly SelectorSegment[]): boolean {
  return segments.some(
    ({ kind, selectors }) =>
      kind === "descendant" || selectors.length > 1 || (selectors[0].kind === "slice" && selectors[0].step < 0),
  );
}
