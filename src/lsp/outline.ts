import { type DocumentSymbol, type SymbolInformation, SymbolKind } from "vscode-languageserver";
import { type Document, type Fragment, printable, type ValueKind } from "../index.js";
import type { Client } from "./client.js";
import type { ParsedText, Snapshot } from "./snapshot.js";

const MAX_SYMBOLS = 5000;
/** Editors read an outline by recursion, and some stop at 128 levels of JSON, of which a symbol takes two. */
const MAX_DEPTH = 50;
const MAX_LABEL = 80;

const KINDS: Record<ValueKind, [newer: SymbolKind, original: SymbolKind]> = {
  object: [SymbolKind.Object, SymbolKind.Module],
  array: [SymbolKind.Array, SymbolKind.Array],
  string: [SymbolKind.String, SymbolKind.String],
  number: [SymbolKind.Number, SymbolKind.Number],
  boolean: [SymbolKind.Boolean, SymbolKind.Boolean],
  null: [SymbolKind.Null, SymbolKind.Constant],
};

/** A container whose members are still to be listed. */
interface PendingContainer {
  readonly piece: ParsedText;
  readonly index: number;
  readonly depth: number;
  readonly parent: DocumentSymbol | undefined;
}

/** A document's symbols. They are taken level by level, so that the limit drops the deepest and not the last. */
export function outline(snapshot: Snapshot, client: Client): DocumentSymbol[] | SymbolInformation[] {
  const top: DocumentSymbol[] = [];
  const flat: SymbolInformation[] = [];
  const pending: PendingContainer[] = [];
  const add = ({ piece, index, depth, parent }: PendingContainer, position: string): void => {
    const { symbol, value } = symbolOf(snapshot, piece, index, position, client);
    const { name, kind, range } = symbol;
    (parent?.children ?? top).push(symbol);
    flat.push({ name, kind, location: { uri: snapshot.uri, range }, containerName: parent?.name });
    if (depth < MAX_DEPTH) pending.push({ piece, index: value, depth: depth + 1, parent: symbol });
  };

  for (const piece of snapshot.pieces()) {
    if (flat.length === MAX_SYMBOLS) break;
    if (piece.doc === undefined) continue;
    const root = { piece, index: 0, depth: 1, parent: undefined };
    if (snapshot.isLines) add(root, `line ${snapshot.document.positionAt(piece.start).line + 1}`);
    else pending.push(root);
  }
  for (const container of pending) {
    const { codeMap } = container.piece.doc as Document;
    const volumeAt = (index: number): number => (codeMap.at(index) as Fragment).volume;
    const end = container.index + volumeAt(container.index);
    let item = 0;
    for (let index = container.index + 1; index < end && flat.length < MAX_SYMBOLS; index += volumeAt(index)) {
      add({ ...container, index }, String(item++));
    }
  }
  return client.nestedSymbols ? top : flat;
}

/** The symbol of an entry or an item, and the index of its value. An item is named by its `position`. */
function symbolOf(
  snapshot: Snapshot,
  piece: ParsedText,
  index: number,
  position: string,
  client: Client,
): { symbol: DocumentSymbol; value: number } {
  const at = (step: number): Fragment => (piece.doc as Document).codeMap.at(index + step) as Fragment;
  const label = ({ start, end }: Fragment): string =>
    end - start > MAX_LABEL ? `${piece.text.slice(start, start + MAX_LABEL)}…` : piece.text.slice(start, end);
  const isEntry = at(0).kind === "entry";
  const value = at(isEntry ? 2 : 0);
  const symbol = {
    name: isEntry ? printable(unquoted(label(at(1)))) : position,
    detail: value.kind === "array" || value.kind === "object" ? undefined : printable(label(value)),
    kind: KINDS[value.kind as ValueKind][client.allSymbolKinds ? 0 : 1],
    range: snapshot.range(at(0), piece.start),
    selectionRange: snapshot.range(at(isEntry ? 1 : 0), piece.start),
    children: [],
  };
  return { symbol, value: isEntry ? index + 2 : index };
}

/** The protocol forbids a blank name, so a blank key keeps its quotes. */
function unquoted(key: string): string {
  const bare = key.replace(/^["']|["']$/g, "");
  return bare.trim() === "" ? `"${bare}"` : bare;
}
