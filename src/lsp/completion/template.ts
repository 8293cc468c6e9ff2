import { check, format, type JsonValue } from "../../index.js";

/** A value to insert. Both forms are valid JSON as they stand. */
export interface Template {
  readonly text: string;
  /** The same in the protocol's snippet syntax, with stops for the cursor. */
  readonly snippet: string;
}

const EMPTY: Record<string, Template> = {
  string: { text: '""', snippet: '"$1"' },
  object: { text: "{}", snippet: "{$1}" },
  array: { text: "[]", snippet: "[$1]" },
  number: selected("0"),
  integer: selected("0"),
  boolean: selected("false"),
};

/** An escaped character, a stop with a default or with choices, or a bare stop. */
const SNIPPET_PART = /\\([$}\\])|\$\{\w+:((?:\\.|[^$\\}])*)\}|\$\{\d+\|([^,|]*)[^|]*\|\}|\$\{\w+\}|\$\d+/g;

/** The empty value of a schema's `type`. */
export function emptyValue(type: string | undefined): Template {
  return type !== undefined && Object.hasOwn(EMPTY, type) ? EMPTY[type] : selected("null");
}

/** A value on one line, with its numbers as they were written. */
export function jsonOf(value: JsonValue): string {
  if (value.kind === "string") return JSON.stringify(value.value);
  try {
    return format(value, { layout: "inline", to: "json" });
  } catch {
    // JSON5's Infinity and NaN have no spelling in JSON.
    return String(value);
  }
}

export function literal(text: string): Template {
  return { text, snippet: escapeSnippet(text) };
}

/** A value that is selected once it is inserted, so that typing replaces it. A string's quotes stay. */
export function selected(text: string): Template {
  const quote = text.startsWith('"') ? '"' : "";
  const inner = text.slice(quote.length, text.length - quote.length);
  return { text, snippet: `${quote}\${1:${escapeSnippet(inner)}}${quote}` };
}

export function escapeSnippet(text: string): string {
  return text.replace(/[\\$}]/g, "\\$&");
}

/**
 * The `body` of one of VS Code's `defaultSnippets`. It is a value whose strings are in snippet syntax, and a string that
 * starts with `^` stands for the rest of itself without quotes.
 */
export function fromBody(body: JsonValue, isOneLine: boolean): Template | undefined {
  const printed = format(body, { layout: isOneLine ? "inline" : "expanded", indent: "tab", to: "json" });
  return fromSnippet(printed.replace(/"(?:[^"\\]|\\.)*"/g, (token) => stringSnippet(JSON.parse(token))));
}

/** A snippet as a template, or `undefined` if it is not JSON once its stops are filled in. */
export function fromSnippet(snippet: string): Template | undefined {
  const text = filledIn(snippet);
  return check(text, { dialect: "jsonc" }).some(({ severity }) => severity === "error") ? undefined : { text, snippet };
}

function stringSnippet(value: string): string {
  if (value.startsWith("^")) return value.slice(1).replace(/^\$(\d+)$|^\$\{(\d+)\}$/, "$${$1$2:null}");
  // The snippet's own `\$` and `\}` stay. Any other backslash is doubled for JSON, and again for the snippet.
  return JSON.stringify(value).replace(/\\\\([$}])|\\\\/g, (_, kept?: string) => (kept ? `\\${kept}` : "\\\\\\\\"));
}

/** A snippet's text with each stop's default. Stops may nest, so the inner ones go first. */
function filledIn(snippet: string): string {
  let text = snippet;
  for (let before = ""; before !== text; ) {
    before = text;
    text = text.replace(SNIPPET_PART, (part, escaped, given, choice) => (escaped ? part : (given ?? choice ?? "")));
  }
  return text.replace(/\\([$}\\])/g, "$1");
}
