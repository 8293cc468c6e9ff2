import { Kind } from "../codemap/index.js";
import type { JsonValue } from "./nodes.js";

/** How values become plain JavaScript. */
export interface ToJSOptions {
  readonly numbers?: "number";
}

export function toJS({ tree: { table }, record }: JsonValue, _options?: ToJSOptions): unknown {
  if (table.strict && !table.replacesSurrogates) return JSON.parse(table.raw(record));
  const open: { target: Record<string, unknown>; end: number; isArray: boolean }[] = [];
  let root: unknown;
  for (let at = record; at < table.next(record); at++) {
    const kind = table.kind(at);
    if (kind === Kind.Key) continue;
    while (open.length > 0 && open[open.length - 1].end <= at) open.pop();
    let value: unknown = kind === Kind.Array ? [] : {};
    if (kind === Kind.Number) value = Number(table.token(at));
    else if (kind === Kind.String) value = table.string(at);
    else if (kind < Kind.Number) value = JSON.parse(table.token(at));
    const parent = open.at(-1);
    if (parent === undefined) root = value;
    else {
      const key = parent.isArray ? (parent.target.length as number) : table.string(at - 1);
      Object.defineProperty(parent.target, key, { value, writable: true, enumerable: true, configurable: true });
    }
    if (kind >= Kind.Array) {
      open.push({ target: value as Record<string, unknown>, end: table.next(at), isArray: kind === Kind.Array });
    }
  }
  return root;
}
