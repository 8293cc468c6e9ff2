import { JsonQueryError } from "../../index.js";
import { compile, type Syntax } from "../../query/index.js";

/** A string, with or without a dot before it, or one of jq's marks that JSONPath spells another way. */
const JQ_PARTS = /\.?"(?:[^"\\]|\\.)*"|'(?:[^'\\]|\\.)*'|\s*\|\s*(?=\.)|\.?\[\]\??|(?<!\.)\.(?=\[|$)|(?<=[\w\]])\?/g;

/** A malformed query's error, with a hint if the query is in another language. Each hint is known to compile. */
export function withQueryHint(error: unknown, text: string, syntax: Syntax): unknown {
  if (!(error instanceof JsonQueryError) || error.diagnostic === undefined) return error;
  const hint = hintFor(text, syntax);
  return hint ? new JsonQueryError({ ...error.diagnostic, message: `${error.diagnostic.message}; ${hint}` }) : error;
}

function hintFor(text: string, syntax: Syntax): string | undefined {
  if (text.startsWith("/") && compiles(text, "pointer")) return "for a JSON Pointer, use --syntax pointer";
  if (syntax !== "jsonpath") return compiles(text, "jsonpath") ? "for JSONPath, use --syntax jsonpath" : undefined;
  const respelled = fromJq(text);
  if (compiles(respelled, "jsonpath")) return `in JSONPath this is ${respelled}`;
  return text.includes("[#") && compiles(text, "sqlite") ? "for an SQLite path, use --syntax sqlite" : undefined;
}

/** A jq path in JSONPath's spelling: `.items[].n` is `$.items[*].n`. */
function fromJq(text: string): string {
  const path = text.trim().replace(JQ_PARTS, (part) => {
    if (part.startsWith('."')) return `[${part.slice(1)}]`;
    if (/^["']/.test(part)) return part;
    return part.includes("[]") ? "[*]" : "";
  });
  return path.startsWith("$") ? path : /^(?:[.[]|$)/.test(path) ? `$${path}` : `$.${path}`;
}

function compiles(text: string, syntax: Syntax): boolean {
  try {
    compile(text, { syntax });
    return true;
  } catch {
    return false;
  }
}
