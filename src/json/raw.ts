import { Kind } from "../codemap/index.js";
import { JsonSyntaxError } from "../diagnostic/index.js";
import { readStrictly } from "./read.js";

/** A scalar that `stringify` writes exactly as it is spelled. Only `rawJSON` makes one. */
export interface RawJSON {
  /** The scalar's JSON text. */
  readonly rawJSON: string;
}

/** The host's `JSON`, which has these from Node 21 on. */
interface HostJson {
  rawJSON?(text: string): RawJSON;
  isRawJSON?(value: unknown): boolean;
}

/** The raw values made where the host cannot. */
let made: WeakSet<object> | undefined;

/**
 * `JSON.rawJSON`: wraps the text of one string, number, boolean or null. Where the host has that function the result is
 * its own, so `JSON.stringify` takes it too.
 *
 * @throws {JsonSyntaxError} For any other text, and for whitespace around the scalar.
 */
export function rawJSON(text: string | number | bigint | boolean | null): RawJSON {
  const source = `${text}`;
  const table = readStrictly(source);
  const isContainer = table.kind(0) >= Kind.Array;
  if (isContainer || table.end(0) - table.start(0) < source.length) {
    const at = isContainer || table.start(0) > 0 ? 0 : table.end(0);
    const message = `Found ${isContainer ? "an array or object" : "whitespace"}, expected raw JSON to be one bare scalar`;
    const range = table.source.range(at, at + 1);
    throw new JsonSyntaxError({ code: "unexpected-character", severity: "error", message, range, pointer: "" });
  }
  const hosts = (JSON as HostJson).rawJSON?.(source);
  if (hosts !== undefined) return hosts;
  const raw: RawJSON = Object.freeze(Object.assign(Object.create(null), { rawJSON: source }));
  made ??= new WeakSet();
  made.add(raw);
  return raw;
}

/** `JSON.isRawJSON`: whether a value comes from `rawJSON`, ours or the host's. An object of the same shape does not. */
export function isRawJSON(value: unknown): value is RawJSON {
  return made?.has(value as object) === true || (JSON as HostJson).isRawJSON?.(value) === true;
}
