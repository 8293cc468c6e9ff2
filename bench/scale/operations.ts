import { canonicalize, check, clone, equals, format, hash, minify, parse, repair, walkFragments } from "jsonspan";
import { patch } from "jsonspan/edit";
import { queryCount, queryStream } from "jsonspan/query";
import { formatStream, PushParser } from "jsonspan/stream";
import { chunksOf } from "../chunks.js";

/** The library's operations, from bytes. */
export const OPERATIONS: Readonly<Record<string, (bytes: Uint8Array) => unknown>> = {
  "parse, and walk every fragment"(bytes) {
    let count = 0;
    for (const _ of walkFragments(parse(bytes, { recover: true }))) count++;
    return count;
  },
  check: (bytes) => check(bytes),
  repair: (bytes) => repair(bytes),
  "toJS, exact": (bytes) => parse(bytes).toJS({ numbers: "exact" }),
  "clone, equals and hash"(bytes) {
    const { root } = parse(bytes);
    return [equals(root, clone(root), { order: false }), hash(root, { order: false })];
  },
  format: (bytes) => format(bytes),
  "format, fit": (bytes) => format(bytes, { layout: "fit" }),
  "minify, sorted": (bytes) => minify(bytes, { sortKeys: true }),
  canonicalize: (bytes) => canonicalize(bytes),
  "push, in 1 KiB chunks"(bytes) {
    const parser = new PushParser({ onKey: () => undefined, onString: () => undefined });
    for (const chunk of chunksOf(bytes, 1024)) parser.write(chunk);
    return parser.end();
  },
  async formatStream(bytes) {
    for await (const _ of formatStream(chunksOf(bytes), { layout: "inline" }));
  },
  query: (bytes) => queryCount(bytes, "$..[?@ == 1]"),
  queryStream: (bytes) => queryStream(chunksOf(bytes), "$..*").count(),
  patch: (bytes) => patch(bytes, [{ op: "copy", from: "", path: "/0" }]),
};
