// The canonical text of a query in each syntax. Reading it gives the same segments back.
import { formatPointer, type Step } from "../../path/index.js";
import type { Expression, Segment, Selector, SelectorSegment, Slice } from "../model.js";
import { singleQuoted } from "./strings.js";

const PLAIN_NAME = /^[A-Za-z_]\w*$/;

/** The normalized path of some steps (RFC 9535, section 2.7). */
export function normalizedPath(steps: readonly Step[]): string {
  return `$${steps.map((step) => `[${typeof step === "number" ? step : singleQuoted(step)}]`).join("")}`;
}

export function printJsonPath(segments: readonly SelectorSegment[], from = "$"): string {
  return from + segments.map(printSegment).join("");
}

function printSegment({ kind, selectors }: SelectorSegment): string {
  const [first] = selectors;
  const isShort = first.kind === "wildcard" || (first.kind === "name" && PLAIN_NAME.test(first.name));
  const dots = kind === "descendant" ? ".." : "";
  if (isShort && selectors.length === 1) return `${dots || "."}${first.kind === "name" ? first.name : "*"}`;
  return `${dots}[${selectors.map(printSelector).join(", ")}]`;
}

function printSelector(selector: Selector): string {
  if ("name" in selector) return singleQuoted(selector.name);
  if (selector.kind === "index") return String(selector.index);
  if (selector.kind === "slice") return printSlice(selector);
  return selector.kind === "filter" ? `?${printExpression(selector.test)}` : "*";
}

export function printSlice({ start, end, step }: Slice): string {
  return `${start ?? ""}:${end ?? ""}${step === 1 ? "" : `:${step}`}`;
}

function printExpression(expression: Expression): string {
  switch (expression.kind) {
    case "or":
      return expression.operands.map((operand) => grouped(operand, ["or"])).join(" || ");
    case "and":
      return expression.operands.map((operand) => grouped(operand, ["or", "and"])).join(" && ");
    case "not":
      return `!${grouped(expression.operand, ["or", "and", "not", "comparison"])}`;
    case "comparison":
      return `${printExpression(expression.left)} ${expression.operator} ${printExpression(expression.right)}`;
    case "literal":
      return expression.type === "string" ? singleQuoted(expression.text) : expression.text;
    case "call":
      return `${expression.name}(${expression.operands.map(printExpression).join(", ")})`;
    case "query":
      return printJsonPath(expression.segments, expression.from);
  }
}

function grouped(expression: Expression, looser: readonly Expression["kind"][]): string {
  return looser.includes(expression.kind) ? `(${printExpression(expression)})` : printExpression(expression);
}

export function printRegular(segments: readonly Segment[]): string {
  if (segments.length !== 1 || segments[0].kind !== "choice") return printSteps(segments);
  return segments[0].options.map(printSteps).join("|");
}

function printSteps(segments: readonly Segment[]): string {
  return segments.map(printStep).join(".");
}

function printStep(segment: Segment): string {
  if (segment.kind === "choice") return `(${printRegular([segment])})`;
  if ("segments" in segment) {
    const steps = printSteps(segment.segments);
    return `${segment.segments.length > 1 ? `(${steps})` : steps}${segment.kind === "repeat" ? "*" : "?"}`;
  }
  const [selector] = segment.selectors;
  if (selector.kind === "name") return bareOrQuoted(selector.name);
  if (selector.kind === "members") return "*";
  return `[${printSelector(selector).replace(/^:$/, "*")}]`;
}

export function printPointer(segments: readonly SelectorSegment[]): string {
  return formatPointer(segments.flatMap(({ selectors: [first] }) => ("name" in first ? first.name : [])));
}

export function printSqlite(segments: readonly SelectorSegment[]): string {
  const steps = segments.map(({ selectors: [selector] }) => {
    if ("name" in selector) return `.${bareOrQuoted(selector.name)}`;
    return selector.kind === "index" ? `[${selector.index < 0 ? "#" : ""}${selector.index}]` : "[#]";
  });
  return `$${steps.join("")}`;
}

function bareOrQuoted(name: string): string {
  return PLAIN_NAME.test(name) ? name : JSON.stringify(name);
}
