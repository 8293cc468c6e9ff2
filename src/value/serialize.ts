import type { JsonValue } from "./nodes.js";

/** A value as text that JSON5 reads back to the same tree, with every token spelled as it is. */
export function serialize({ tree, record }: JsonValue): string {
  return tree.table.raw(record);
}
