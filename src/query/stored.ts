// The stored form of a query. Every version that was ever written must load for ever; docs/queries.md describes them.
import { excerpt, JsonQueryError } from "../diagnostic/index.js";
import { encodeUtf8 } from "../source/index.js";
import type { Syntax } from "./model.js";
import { SYNTAXES } from "./syntax/index.js";

const FORMAT = "jsonspan-query";
const VERSION = 1;
const FNV_BASIS = 0x811c9dc5;
const FNV_PRIME = 0x01000193;

interface StoredQuery {
  readonly syntax: Syntax;
  readonly ignoreCase: boolean;
  readonly text: string;
}

export function writeStored(stored: StoredQuery): string {
  return JSON.stringify({ format: FORMAT, version: VERSION, ...stored, checksum: checksumOf(stored) });
}

export function readStored(data: string): StoredQuery {
  const { format, version, syntax, ignoreCase, text, checksum } = fieldsOf(data);
  if (format !== FORMAT) throw damaged(`its format is not "${FORMAT}"`);
  if (typeof version !== "number") throw damaged("it has no version");
  if (version !== VERSION) {
    const message = `Found a stored query of version ${version}, expected ${VERSION}; a newer jsonspan may read it`;
    throw new JsonQueryError({ code: "unknown-query-version", message });
  }
  if (!SYNTAXES.includes(syntax as Syntax) || typeof ignoreCase !== "boolean" || typeof text !== "string") {
    throw damaged("its syntax, ignoreCase or text is missing or of the wrong kind");
  }
  const stored = { syntax: syntax as Syntax, ignoreCase, text };
  if (checksum !== checksumOf(stored)) throw damaged(`its checksum does not fit the query ${excerpt(text)}`);
  return stored;
}

function fieldsOf(data: string): Record<string, unknown> {
  try {
    return Object(JSON.parse(data));
  } catch {
    throw damaged("it is not JSON text");
  }
}

/** 32-bit FNV-1a. It catches a damaged query that still parses, and would silently select something else. */
function checksumOf({ syntax, ignoreCase, text }: StoredQuery): string {
  const bytes = encodeUtf8(`${syntax} ${ignoreCase} ${text}`);
  const hash = bytes.reduce((sum, byte) => Math.imul(sum ^ byte, FNV_PRIME), FNV_BASIS);
  return (hash >>> 0).toString(16).padStart(8, "0");
}

function damaged(reason: string): JsonQueryError {
  return new JsonQueryError({ code: "damaged-query", message: `The stored query is damaged: ${reason}` });
}
