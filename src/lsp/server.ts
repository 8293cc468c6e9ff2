import {
  CodeActionKind,
  type Connection,
  createConnection,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from "vscode-languageserver/node";
import { APPLY_COMMAND, FIX_ALL, listActions, resolveAction, SORT_KEYS } from "./actions.js";
import type { Client } from "./client.js";
import { foldingRanges } from "./folding.js";
import { formatEdits } from "./formatting.js";
import { hover } from "./hover.js";
import { outline } from "./outline.js";
import { selectionRange } from "./selection.js";
import type { Snapshot } from "./snapshot.js";
import { Workspace } from "./workspace.js";

/** Serves the Language Server Protocol on standard input and output. The process ends when the editor says so or goes. */
export function startServer(): void {
  const connection = createConnection(process.stdin, process.stdout);
  connection.onInitialize((params) => {
    const workspace = new Workspace(connection, params);
    answerRequests(connection, workspace);
    return { capabilities: capabilitiesFor(workspace.client), serverInfo: { name: "jsonspan" } };
  });
  connection.listen();
}

function capabilitiesFor({ actionLiterals, appliesEdits, lazyActions }: Client): ServerCapabilities {
  const codeActionKinds = [CodeActionKind.QuickFix, FIX_ALL, SORT_KEYS];
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    codeActionProvider: actionLiterals ? { codeActionKinds, resolveProvider: lazyActions } : appliesEdits,
    executeCommandProvider: !actionLiterals && appliesEdits ? { commands: [APPLY_COMMAND] } : undefined,
    documentFormattingProvider: true,
    documentRangeFormattingProvider: true,
    documentSymbolProvider: true,
    foldingRangeProvider: true,
    hoverProvider: true,
    selectionRangeProvider: true,
  };
}

function answerRequests(connection: Connection, workspace: Workspace): void {
  const { client } = workspace;
  /** A handler that answers null about a document that is not open. */
  const about =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      answer: (at: Snapshot, params: Params) => Result,
    ) =>
    (params: Params): Result | null => {
      const snapshot = workspace.snapshot(params.textDocument.uri);
      return snapshot === undefined ? null : answer(snapshot, params);
    };

  connection.onHover(about((snapshot, { position }) => hover(snapshot, position, client)));
  connection.onDocumentSymbol(about((snapshot) => outline(snapshot, client)));
  connection.onFoldingRanges(about((snapshot) => foldingRanges(snapshot, client)));
  connection.onSelectionRanges(about((snapshot, { positions }) => positions.map((at) => selectionRange(snapshot, at))));
  connection.onDocumentFormatting(
    about((snapshot, { options }) => snapshot.edits(formatEdits(snapshot, workspace.settings, options))),
  );
  connection.onDocumentRangeFormatting(
    about((snapshot, { options, range }) =>
      snapshot.edits(formatEdits(snapshot, workspace.settings, options, snapshot.span(range))),
    ),
  );
  connection.onCodeAction(about((snapshot, params) => listActions(snapshot, params, workspace.settings, client)));
  connection.onCodeActionResolve((action) => {
    const snapshot = workspace.snapshot(action.data?.uri);
    return snapshot === undefined ? action : resolveAction(snapshot, action, workspace.settings, client);
  });
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_COMMAND) await connection.workspace.applyEdit(edit);
    return null;
  });
}
