import fc from "fast-check";
import { expect } from "vitest";
import { TextDocument } from "vscode-languageserver-textdocument";
import { format } from "../../src/index.js";
import { describeClient } from "../../src/lsp/client.js";
import { settingsOf } from "../../src/lsp/document-settings.js";
import { formatEdits } from "../../src/lsp/formatting.js";
import { hover } from "../../src/lsp/hover.js";
import { outline } from "../../src/lsp/outline.js";
import { selectionRange } from "../../src/lsp/selection.js";
import { DEFAULT_SETTINGS, LAYOUTS } from "../../src/lsp/settings.js";
import { Snapshot } from "../../src/lsp/snapshot.js";
import { Project } from "../../src/project/index.js";
import { law } from "../support/law.js";
import { documentText, inAnyDialect, nearText } from "../support/texts.js";

const client = describeClient({ textDocument: { documentSymbol: { hierarchicalDocumentSymbolSupport: true } } });

/** The layout `auto` takes its indent from the text, and not from the editor. */
const FIXED_LAYOUTS = LAYOUTS.filter((layout) => layout !== "auto");
const project = new Project({});

const snapshots = (texts) =>
  inAnyDialect(texts).map(({ dialect, text }) => {
    const document = TextDocument.create("untitled:a", dialect, 1, text);
    return new Snapshot(document, settingsOf(document, project, DEFAULT_SETTINGS, []));
  });

function expectWithin(snapshot, inner, outer) {
  const [a, b] = [snapshot.span(inner), snapshot.span(outer)];
  expect(b.start <= a.start && a.start <= a.end && a.end <= b.end).toBe(true);
}

law(
  "an editor that applies the formatting edits has what format prints",
  fc.asyncProperty(snapshots(documentText), fc.constantFrom(...FIXED_LAYOUTS), async (snapshot, layout) => {
    const { document, dialect, text } = snapshot;
    const editor = { tabSize: 3, insertSpaces: true, insertFinalNewline: true };
    const edits = snapshot.edits(
      await formatEdits(snapshot, { project, settings: { ...DEFAULT_SETTINGS, layout } }, editor),
    );
    const lineEnding = /^[^\n]*\r\n/.test(text) ? "crlf" : /^[^\n]*\r[^\n]*$/.test(text) ? "cr" : "lf";
    const expected = format(text, { dialect, layout, lineEnding, indent: 3, finalNewline: true });
    expect(TextDocument.applyEdits(document, edits).replace(/^\ufeff/, "")).toBe(expected);
  }),
);

law(
  "symbols and selection ranges nest, and hover answers, however broken the text",
  fc.property(snapshots(nearText), fc.nat(), (snapshot, place) => {
    const symbols = outline(snapshot, client);
    for (const { name, range, selectionRange, children } of symbols) {
      expect(name.trim()).not.toBe("");
      for (const inner of [selectionRange, ...children.map((child) => child.range)])
        expectWithin(snapshot, inner, range);
      symbols.push(...children);
    }
    const position = snapshot.document.positionAt(place % (snapshot.text.length + 1));
    const here = { start: position, end: position };
    for (let link = { range: here, parent: selectionRange(snapshot, position) }; link.parent; link = link.parent) {
      expectWithin(snapshot, link.range, link.parent.range);
    }
    expectWithin(snapshot, here, hover(snapshot, position, undefined, client)?.range ?? here);
  }),
);
