import { COMPACT, Emitter, StringSink } from "../emit/index.js";
import { type Container, isContainer, type JsonValue } from "./json-value.js";

/** A value as text that JSON5 reads back to the same tree, with every token spelled as it is. */
export function serialize(value: JsonValue, maxBytes: number = Infinity): string {
  const sink = new StringSink(maxBytes);
  const emitter = new Emitter(sink, COMPACT);
  const open: Container[] = [];
  const places: number[] = [];

  function begin(node: JsonValue): void {
    if (isContainer(node)) {
      emitter.open(node.kind === "object", false);
      open.push(node);
      places.push(0);
    } else sink.write(firstToken(node));
  }

  begin(value);
  while (open.length > 0) {
    const node = open[open.length - 1];
    const at = places[places.length - 1]++;
    if (at === (node.kind === "array" ? node.length : node.size)) {
      emitter.close();
      open.pop();
      places.pop();
      continue;
    }
    if (node.kind === "object") emitter.key(node.entries[at].rawKey);
    else emitter.member();
    begin(node.kind === "array" ? node.items[at] : node.entries[at].value);
  }
  return sink.take();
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
