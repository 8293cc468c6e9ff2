// Compiled against the installed tarball, in strict mode, by typescript.test.ts.
import { canonicalize, check, type Diagnostic, format, JsonSyntaxError, type JsonValue, parse } from "jsonspan";
import * as d from "jsonspan/decode";
import { patch } from "jsonspan/edit";
import { query, queryStream } from "jsonspan/query";
import { sign, verify } from "jsonspan/sign";
import { documents, PushParser } from "jsonspan/stream";

export const text: string = format("[1]", { layout: "fit", indent: "tab" });
export const bytes: Uint8Array = canonicalize(new Uint8Array(1));
export const patched: string = patch("{}", [{ op: "set", path: ["a", 0], value: 1n }]);
export const diagnostics: Diagnostic[] = check(bytes, { dialect: "jsonc" });
export const line: number = query(text, "$[0]")[0].range.start.line;

// @ts-expect-error Bytes give bytes.
export const wrongForm: string = format(bytes);
// @ts-expect-error There is no such dialect.
parse(text, { dialect: "yaml" });
// @ts-expect-error A document's insides are not public.
parse(text).tree;

export function describe(value: JsonValue): string {
  if (value.kind === "number") return value.raw;
  return value.kind === "object" ? value.entries.map((entry) => entry.key).join() : value.as("string").value;
}

export function lineOf(error: unknown): number | undefined {
  return error instanceof JsonSyntaxError ? error.diagnostic.range.start.line : undefined;
}

const server = d.object({ host: d.string(), port: d.optional(d.integer()) });
export const decoded: { host: string; port?: number } = d.decodeOrThrow(text, server);
// @ts-expect-error The host is required.
export const incomplete: d.Infer<typeof server> = { port: 80 };

export async function read(source: AsyncIterable<Uint8Array>, key: CryptoKey): Promise<boolean> {
  new PushParser({ onKey: (name, span) => name.length + span.start }).write(bytes);
  for await (const doc of documents(source)) describe(doc.root);
  for await (const match of queryStream(source, "$..id")) describe(match.value);
  return verify(text, await sign(text, key), key);
}
