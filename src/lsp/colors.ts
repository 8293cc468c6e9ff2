import type { Color, ColorInformation, ColorPresentation, ColorPresentationParams } from "vscode-languageserver";
import type { Document } from "../index.js";
import type { Schema } from "../schema/index.js";
import { stringKeyword } from "./annotations.js";
import type { ParsedText, Snapshot } from "./snapshot.js";

/** The most colours reported for a document, which is as many as VS Code draws. */
const MAX_COLORS = 500;
/** The most strings that are tested for being a colour. Each costs a look at the schema. */
const MAX_CANDIDATES = 2000;
const HEX_STRING = /(["'])#([\da-f]{3,4}|[\da-f]{6}|[\da-f]{8})\1/gi;

/** The strings that are colours in hexadecimal. */
export function documentColors(snapshot: Snapshot, schema: Schema | undefined): ColorInformation[] {
  const colors: ColorInformation[] = [];
  let candidates = 0;
  let piece: ParsedText | undefined;
  for (const { 0: token, 2: digits, index } of snapshot.text.matchAll(HEX_STRING)) {
    if (colors.length === MAX_COLORS || ++candidates > MAX_CANDIDATES) break;
    if (piece === undefined || index >= piece.start + piece.text.length) piece = snapshot.pieceAt(index);
    if (piece?.doc === undefined) continue;
    const span = { start: index - piece.start, end: index - piece.start + token.length };
    const fragment = piece.doc.fragmentAt(span.start);
    if (fragment?.kind !== "string" || fragment.start !== span.start || fragment.end !== span.end) continue;
    if (isColor(piece.doc, span.start, digits, schema)) {
      colors.push({ range: snapshot.range(span, piece.start), color: colorOf(digits) });
    }
  }
  return colors;
}

/** `"#123"` is as likely the number of a ticket, so it takes the schema or a key to make it a colour. */
function isColor(doc: Document, offset: number, digits: string, schema: Schema | undefined): boolean {
  const pointer = doc.pointerAt(offset) as string;
  const subschemas = schema?.subschemasAt(doc, pointer) ?? [];
  if (subschemas.some((subschema) => /^color(?:-hex)?$/.test(stringKeyword(subschema, "format") ?? ""))) return true;
  return /colou?r/i.test(pointer) || (subschemas.length === 0 && digits.length >= 6);
}

function colorOf(digits: string): Color {
  const full = digits.length <= 4 ? digits.replace(/./g, "$&$&") : digits;
  const [red, green, blue, alpha = 1] = Array.from(Buffer.from(full, "hex"), (byte) => byte / 255);
  return { red, green, blue, alpha };
}

/** A picked colour, in the quotes and the case of the one that it replaces. */
export function colorPresentations(snapshot: Snapshot, { color, range }: ColorPresentationParams): ColorPresentation[] {
  const channels = [color.red, color.green, color.blue, ...(color.alpha < 1 ? [color.alpha] : [])];
  const digits = Buffer.from(channels.map((channel) => Math.round(channel * 255))).toString("hex");
  const old = snapshot.document.getText(range);
  const label = `#${/[A-F]/.test(old) ? digits.toUpperCase() : digits}`;
  const quote = old.startsWith("'") ? "'" : '"';
  return [{ label, textEdit: { range, newText: quote + label + quote } }];
}
