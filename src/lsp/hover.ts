import type { Hover, Position } from "vscode-languageserver";
import { type CodeMap, type Document, type Fragment, parse, parsePointer } from "../index.js";
import { Path } from "../query/index.js";
import type { Schema } from "../schema/index.js";
import { describePlace, describeValue } from "./annotations.js";
import type { Client } from "./client.js";
import { codeProse, type Prose, toMarkup } from "./markup.js";
import type { Snapshot } from "./snapshot.js";

const MAX_LINE = 1000;

/** What the schema says of the value at a position, its pointer and JSONPath, and what a double makes of a number. */
export function hover(
  snapshot: Snapshot,
  position: Position,
  schema: Schema | undefined,
  client: Client,
): Hover | null {
  const offset = snapshot.document.offsetAt(position);
  const piece = snapshot.pieceAt(offset);
  const index = piece?.doc?.codeMap.indexAt(offset - piece.start);
  if (piece?.doc === undefined || index === undefined) return null;
  const fragment = piece.doc.codeMap.at(index) as Fragment;
  const { pointer, jsonPath } = pathsOf(piece.doc.codeMap, index);
  const lines = [`Pointer   ${pointer || '""'}`, `JSONPath  ${jsonPath}`];
  if (fragment.kind === "number") lines.push(...asDouble(piece.text.slice(fragment.start, fragment.end)));
  const parts = [...(schema ? describe(schema, piece.doc, pointer) : []), codeProse(lines.map(shortened))];
  return { contents: toMarkup(parts, client.markdownHovers), range: snapshot.range(fragment, piece.start) };
}

function describe(schema: Schema, doc: Document, pointer: string): Prose[] {
  const subschemas = schema.subschemasAt(doc, pointer).filter(({ isCondition }) => !isCondition);
  const value = doc.get(pointer);
  const place = describePlace(
    subschemas,
    subschemas.filter(({ isCertain }) => isCertain),
  );
  const meaning = value === undefined ? [] : describeValue(subschemas, value);
  return [...place, ...meaning.filter(({ plain }) => !place.some((part) => part.plain === plain))];
}

/** The two ways to name a fragment's value. */
export function pathsOf(codeMap: CodeMap, index: number): { pointer: string; jsonPath: string } {
  const pointer = codeMap.pointer(index) as string;
  return { pointer, jsonPath: String(pathTo(codeMap, index, pointer)) };
}

/** A pointer does not tell an index from a key that looks like one; the containers on the way do. */
function pathTo(codeMap: CodeMap, index: number, pointer: string): Path {
  const steps = [...parsePointer(pointer)];
  let depth = steps.length;
  for (let above = codeMap.parent(index); above !== undefined; above = codeMap.parent(above)) {
    const { kind } = codeMap.at(above) as Fragment;
    if (kind !== "entry") depth--;
    if (kind === "array") steps[depth] = Number(steps[depth]);
  }
  return steps.reduce((path, step) => path.push(step), Path.root());
}

function asDouble(token: string): string[] {
  const { root, diagnostics } = parse(token, { dialect: "json5", recover: true });
  if (root.kind !== "number" || diagnostics.some(({ severity }) => severity === "error")) return [];
  const double = root.toNumber();
  const verdict = root.fitsDouble() ? "unchanged" : Number.isFinite(double) ? "rounded" : "out of range";
  return [`Double    ${Object.is(double, -0) ? "-0" : double} (${verdict})`];
}

function shortened(line: string): string {
  return line.length <= MAX_LINE ? line : `${line.slice(0, MAX_LINE / 2)}…${line.slice(-MAX_LINE / 2)}`;
}
