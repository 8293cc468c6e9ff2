import { MAX_STRING_LENGTH, tooLarge, tooLongForString } from "../diagnostic/index.js";
import { type Container, isContainer, type JsonValue } from "./json-value.js";

/** Tokens are joined this many at a time, as one rope of them all would take many times the memory of its text. */
const BATCH = 4096;

/** A value as text that JSON5 reads back to the same tree, with every token spelled as it is. */
export function serialize(value: JsonValue, maxBytes: number = Infinity): string {
  const open: Container[] = [];
  const places: number[] = [];
  const batch: string[] = [];
  let text = "";
  let length = 0;

  function write(token: string): void {
    length += token.length;
    if (length > maxBytes) throw tooLarge("output", maxBytes);
    if (length > MAX_STRING_LENGTH) throw tooLongForString();
    if (batch.push(token) === BATCH) text += batch.splice(0).join("");
  }

  function begin(node: JsonValue): void {
    write(firstToken(node));
    if (!isContainer(node)) return;
    open.push(node);
    places.push(0);
  }

  begin(value);
  while (open.length > 0) {
    const node = open[open.length - 1];
    const at = places[places.length - 1]++;
    if (at === (node.kind === "array" ? node.length : node.size)) {
      write(node.kind === "array" ? "]" : "}");
      open.pop();
      places.pop();
      continue;
    }
    if (at > 0) write(",");
    if (node.kind === "object") write(`${node.entries[at].rawKey}:`);
    begin(node.kind === "array" ? node.items[at] : node.entries[at].value);
  }
  return text + batch.join("");
}

/** A scalar as it was written, or a container's opening bracket. */
export function firstToken(node: JsonValue): string {
  switch (node.kind) {
    case "array":
      return "[";
    case "object":
      return "{";
    case "null":
      return "null";
    case "boolean":
      return String(node.value);
    default:
      return node.raw;
  }
}
