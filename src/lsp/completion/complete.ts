import { type CompletionList, type CompletionParams, CompletionTriggerKind } from "vscode-languageserver";
import { applyEdits, type Document, type JsonValue, parsePointer, type Step } from "../../index.js";
import type { Schema } from "../../schema/index.js";
import { flagKeyword } from "../annotations.js";
import type { Client } from "../client.js";
import { isBroken, type ParsedText, type Snapshot } from "../snapshot.js";
import { metaSchemas, schemaKeyword } from "./from-drafts.js";
import { schemaKeys, schemaValues } from "./from-schema.js";
import { MAX_SIBLINGS, siblingKeys, siblingValues } from "./from-siblings.js";
import { itemMaker, MAX_ITEMS } from "./items.js";
import type { Proposal } from "./proposal.js";
import { findSlot, type Slot } from "./slot.js";
import { jsonOf } from "./template.js";

export const TRIGGER_CHARACTERS = ['"', ":"];
/** How many characters before the cursor count as near it. */
const NEARBY = 16_384;

interface BlankedText extends ParsedText {
  readonly slot: Slot;
}

/** The keys or values that may go at a position. `schemaOf` gives the schema of the text with its slot blanked. */
export async function complete(
  snapshot: Snapshot,
  { position, context }: CompletionParams,
  schemaOf: (doc: Document) => Promise<Schema | undefined>,
  client: Client,
): Promise<CompletionList | null> {
  const offset = snapshot.document.offsetAt(position);
  const { start, end } = snapshot.extentAt(offset);
  const text = snapshot.text.slice(start, end);
  const blanked = blankSlot(snapshot, start, text, offset - start);
  if (blanked === undefined) return null;
  const { slot, doc } = blanked;
  const typed = text.slice(slot.span.start, offset - start);
  if (context?.triggerKind === CompletionTriggerKind.TriggerCharacter && /^".+/.test(typed)) return null;

  const pointer = doc?.pointerAt(slot.anchor);
  if (doc === undefined || pointer === undefined) return null;
  const [schema, steps] = [await schemaOf(doc), parsePointer(pointer)];
  const roots = schema ? [] : [doc.root, ...recordsNear(snapshot, offset)];
  const proposals =
    slot.kind === "value" ? valuesFor(doc, steps, schema, roots, snapshot.isLines) : keysFor(doc, steps, schema, roots);
  if (schema === undefined && !snapshot.isLines && doc.root.kind === "object") {
    if (pointer === "") proposals.push(...schemaKeyword(doc.root, typed));
    if (pointer === "/$schema" && slot.kind === "value") proposals.push(...metaSchemas());
  }
  const toItem = itemMaker(snapshot, start, slot, typed, client);
  const ranked = distinct(proposals).sort((a, b) => rankOf(a) - rankOf(b));
  return { isIncomplete: false, items: ranked.slice(0, MAX_ITEMS).map(toItem) };
}

/**
 * The slot at the cursor, and the text parsed with that slot blanked. The lines near the cursor are tried first. If their
 * slot leaves the whole text well-formed, they did not start inside a comment, and no bracket is missing further out.
 */
function blankSlot(snapshot: Snapshot, start: number, text: string, cursor: number): BlankedText | undefined {
  const readFrom = (from: number): BlankedText | undefined => {
    const slot = findSlot(text, cursor, from);
    return slot && { slot, ...snapshot.read(start, applyEdits(text, slot.blanking)) };
  };
  const lineStart = cursor > NEARBY ? text.lastIndexOf("\n", cursor - NEARBY) + 1 : 0;
  const guess = lineStart > 0 ? readFrom(lineStart) : undefined;
  const isConfirmed =
    guess && !isBroken(guess) && guess.doc?.fragmentAt(guess.slot.anchor)?.start === guess.slot.anchor;
  return isConfirmed ? guess : readFrom(0);
}

/** `steps` lead to the object. `roots` are the records to learn from if there is no schema. */
function keysFor(doc: Document, steps: readonly Step[], schema: Schema | undefined, roots: JsonValue[]): Proposal[] {
  const object = doc.get(steps);
  if (object?.kind !== "object") return [];
  return schema
    ? schemaKeys(schema.subschemasAt(doc, steps), new Set(object.keys()))
    : siblingKeys(roots, steps, object);
}

/** `steps` lead to the value's place. */
function valuesFor(
  doc: Document,
  steps: readonly Step[],
  schema: Schema | undefined,
  roots: JsonValue[],
  isOneLine: boolean,
): Proposal[] {
  const above = steps.slice(0, -1);
  const parent = steps.length === 0 ? undefined : doc.get(above);
  if (schema === undefined) return parent === undefined ? [] : siblingValues(roots, steps, parent);
  const values = schemaValues(schema.subschemasAt(doc, steps, { ignoreValue: true }), isOneLine);
  if (parent?.kind !== "array" || values.length === 0) return values;
  if (!schema.subschemasAt(doc, above).some((subschema) => flagKeyword(subschema, "uniqueItems"))) return values;
  const others = parent.items.filter((item, index) => index !== Number(steps.at(-1)) && !item.is("object", "array"));
  const taken = new Set(others.map(jsonOf));
  return values.filter(({ value }) => !taken.has(value.text));
}

/** The records of JSON Lines around the one at an offset. */
function recordsNear(snapshot: Snapshot, offset: number): JsonValue[] {
  if (!snapshot.isLines) return [];
  const { document } = snapshot;
  const { line } = document.positionAt(offset);
  const lineStart = (distance: number): number => document.offsetAt({ line: line + distance, character: 0 });
  const pieces = [...snapshot.pieces({ start: lineStart(-MAX_SIBLINGS / 4), end: lineStart(MAX_SIBLINGS / 4) })];
  const own = snapshot.extentAt(offset).start;
  return pieces.flatMap(({ start, doc }) => (start === own || doc === undefined ? [] : [doc.root]));
}

/** Keeps the first proposal with each label, unless only a later one is explained. */
function distinct(proposals: readonly Proposal[]): Proposal[] {
  const kept = new Map<string, Proposal>();
  for (const proposal of proposals) {
    const first = kept.get(proposal.label);
    if (!first || (!first.documentation?.length && proposal.documentation?.length)) kept.set(proposal.label, proposal);
  }
  return [...kept.values()];
}

function rankOf({ isRequired, isDeprecated }: Proposal): number {
  return isRequired ? 0 : isDeprecated ? 2 : 1;
}
