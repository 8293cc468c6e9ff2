import { type Operation, patchEdits } from "../edit/index.js";
import {
  type Diagnostic,
  type Fix,
  JsonDataError,
  JsonSyntaxError,
  parse,
  parsePointer,
  printable,
  type TextEdit,
} from "../index.js";
import type { Schema, Subschema } from "../schema/index.js";
import { keySubschemas, missingKeys, startingValue } from "./completion/index.js";
import { isBroken, type ParsedText, type Snapshot, shiftEdits } from "./snapshot.js";

const MAX_KEYS = 10;

/** Suggestions that add the keys which an object lacks, one at a time and all at once. */
export function addMissingKeys(snapshot: Snapshot, schema: Schema, { range, pointer }: Diagnostic): Fix[] {
  const piece = snapshot.pieceAt(range.start.offset);
  const object = piece?.doc?.get(pointer);
  if (piece?.doc === undefined || object?.kind !== "object") return [];
  const subschemas = schema.subschemasAt(piece.doc, pointer);
  const present = new Set(object.keys());
  const lackedBy = (applies: (subschema: Subschema) => boolean): string[] => [
    ...new Set(subschemas.filter(applies).flatMap((subschema) => missingKeys(subschema, present))),
  ];
  const missing = lackedBy(({ isCertain }) => isCertain);
  // If no key is required for sure, each alternative has one that would do.
  const choices = missing.length > 0 ? missing : lackedBy(({ isCondition }) => !isCondition);
  const adding = (title: string, keys: readonly string[]): Fix[] => {
    const entries = keys.map((key) => [key, startingValue(keySubschemas(subschemas, key)).text] as const);
    const edits = entryEdits(snapshot, piece, pointer, entries);
    return edits === undefined ? [] : [{ title, edits }];
  };
  return [
    ...choices
      .slice(0, MAX_KEYS)
      .flatMap((key) => adding(`Add the missing key ${printable(JSON.stringify(key))}`, [key])),
    ...(missing.length > 1 ? adding(`Add all ${missing.length} missing keys`, missing) : []),
  ];
}

/** Only well-formed text can be edited, so in a malformed document the object is edited by itself. */
function entryEdits(
  { dialect }: Snapshot,
  piece: ParsedText,
  pointer: string,
  entries: readonly (readonly [key: string, json: string])[],
): TextEdit[] | undefined {
  const { start, end } = (isBroken(piece) && piece.doc?.get(pointer)?.span) || { start: 0, end: piece.text.length };
  const steps = isBroken(piece) ? [] : parsePointer(pointer);
  try {
    const operations = entries.map(
      ([key, json]): Operation => ({ op: "add", path: [...steps, key], value: parse(json).root }),
    );
    return shiftEdits(piece.start + start, patchEdits(piece.text.slice(start, end), operations, { dialect }));
  } catch (error) {
    if (error instanceof JsonSyntaxError || error instanceof JsonDataError) return undefined;
    throw error;
  }
}
