import { type Hover, MarkupKind, type Position } from "vscode-languageserver";
import { type CodeMap, type Fragment, parse, parsePointer, printable } from "../index.js";
import { Path } from "../query/index.js";
import type { Client } from "./client.js";
import type { Snapshot } from "./snapshot.js";

const MAX_LINE = 1000;

/** The pointer and JSONPath of the value at a position, and for a number what a double makes of it. */
export function hover(snapshot: Snapshot, position: Position, client: Client): Hover | null {
  const offset = snapshot.document.offsetAt(position);
  const piece = snapshot.pieceAt(offset);
  const index = piece?.doc?.codeMap.indexAt(offset - piece.start);
  if (piece?.doc === undefined || index === undefined) return null;
  const { codeMap } = piece.doc;
  const fragment = codeMap.at(index) as Fragment;
  const pointer = codeMap.pointer(index) as string;
  const lines = [`Pointer   ${pointer || '""'}`, `JSONPath  ${pathTo(codeMap, index, pointer)}`];
  if (fragment.kind === "number") lines.push(...asDouble(piece.text.slice(fragment.start, fragment.end)));
  // Each line starts with our label and holds no line break, so nothing from the document can close the fence.
  const text = lines.map((line) => printable(shortened(line))).join("\n");
  const contents = client.markdown
    ? { kind: MarkupKind.Markdown, value: `\`\`\`text\n${text}\n\`\`\`` }
    : { kind: MarkupKind.PlainText, value: text };
  return { contents, range: snapshot.range(fragment, piece.start) };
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
