import {
  CodeActionKind,
  type Connection,
  DocumentDiagnosticReportKind,
  type ServerCapabilities,
  type TextDocumentIdentifier,
  TextDocumentSyncKind,
} from "vscode-languageserver";
import type { Document } from "../index.js";
import type { Schema } from "../schema/index.js";
import { APPLY_COMMAND, FIX_ALL, listActions, resolveAction, SORT_KEYS } from "./actions.js";
import type { Client } from "./client.js";
import { colorPresentations, documentColors } from "./colors.js";
import { complete, TRIGGER_CHARACTERS } from "./completion/index.js";
import { foldingRanges } from "./folding.js";
import { formatEdits } from "./formatting.js";
import { hover } from "./hover.js";
import { connect } from "./lifecycle.js";
import { outline } from "./outline.js";
import type { DocumentRequest, ParamsOf } from "./protocol.js";
import { definition, documentLinks } from "./references.js";
import { answer, DOCUMENT_REQUESTS } from "./requests.js";
import { selectionRange } from "./selection.js";
import type { Snapshot } from "./snapshot.js";
import { Workspace } from "./workspace.js";

/** Serves the Language Server Protocol on standard input and output. The process ends when the editor says so or goes. */
export function startServer(): void {
  const connection = connect();
  connection.onInitialize((params) => {
    const workspace = new Workspace(connection, params);
    answerRequests(connection, workspace);
    return { capabilities: capabilitiesFor(workspace.client), serverInfo: { name: "jsonspan" } };
  });
  connection.listen();
}

function capabilitiesFor({ actionLiterals, appliesEdits, lazyActions, pullsDiagnostics }: Client): ServerCapabilities {
  const codeActionKinds = [CodeActionKind.QuickFix, FIX_ALL, SORT_KEYS];
  return {
    textDocumentSync: { openClose: true, change: TextDocumentSyncKind.Incremental, save: true },
    workspace: { workspaceFolders: { supported: true, changeNotifications: true } },
    codeActionProvider: actionLiterals ? { codeActionKinds, resolveProvider: lazyActions } : appliesEdits,
    executeCommandProvider: !actionLiterals && appliesEdits ? { commands: [APPLY_COMMAND] } : undefined,
    diagnosticProvider: pullsDiagnostics ? { interFileDependencies: false, workspaceDiagnostics: false } : undefined,
    colorProvider: true,
    completionProvider: { triggerCharacters: TRIGGER_CHARACTERS },
    definitionProvider: true,
    documentFormattingProvider: true,
    documentLinkProvider: {},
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
  const forDocument =
    <Params extends { textDocument: TextDocumentIdentifier }, Result>(
      handle: (at: Snapshot, params: Params) => Result | Promise<Result>,
    ) =>
    async (params: Params): Promise<Result | null> => {
      const snapshot = workspace.snapshot(params.textDocument.uri);
      return snapshot === undefined ? null : await handle(snapshot, params);
    };
  const schemaOf = async (snapshot: Snapshot, doc?: Document): Promise<Schema | undefined> =>
    (await workspace.schemas.find(snapshot, doc))?.schema;

  connection.languages.diagnostics.on(async ({ textDocument }) => ({
    kind: DocumentDiagnosticReportKind.Full,
    items: await workspace.diagnosticsOf(textDocument.uri),
  }));
  connection.onCompletion(
    forDocument((snapshot, params) => complete(snapshot, params, (doc) => schemaOf(snapshot, doc), client)),
  );
  connection.onHover(
    forDocument(async (snapshot, { position }) => hover(snapshot, position, await schemaOf(snapshot), client)),
  );
  connection.onDefinition(forDocument((snapshot, { position }) => definition(snapshot, position, workspace)));
  connection.onDocumentLinks(forDocument((snapshot) => documentLinks(snapshot, workspace)));
  const colors = forDocument(async (snapshot) => documentColors(snapshot, await schemaOf(snapshot)));
  connection.onDocumentColor(async (params) => (await colors(params)) ?? []);
  connection.onColorPresentation(async (params) => (await forDocument(colorPresentations)(params)) ?? []);
  connection.onDocumentSymbol(forDocument((snapshot) => outline(snapshot, client)));
  connection.onFoldingRanges(forDocument((snapshot) => foldingRanges(snapshot, client)));
  connection.onSelectionRanges(
    forDocument((snapshot, { positions }) => positions.map((at) => selectionRange(snapshot, at))),
  );
  connection.onDocumentFormatting(
    forDocument(async (snapshot, { options }) => snapshot.edits(await formatEdits(snapshot, workspace, options))),
  );
  connection.onDocumentRangeFormatting(
    forDocument(async (snapshot, { options, range }) =>
      snapshot.edits(await formatEdits(snapshot, workspace, options, snapshot.span(range))),
    ),
  );
  connection.onCodeAction(forDocument((snapshot, params) => listActions(snapshot, params, workspace)));
  connection.onCodeActionResolve((action) => {
    const snapshot = workspace.snapshot(action.data?.uri);
    return snapshot === undefined ? action : resolveAction(snapshot, action, client);
  });
  connection.onExecuteCommand(async ({ command, arguments: [edit] = [] }) => {
    if (command === APPLY_COMMAND) await connection.workspace.applyEdit(edit);
    return null;
  });
  for (const method of DOCUMENT_REQUESTS) {
    connection.onRequest(
      method,
      forDocument((snapshot, params: ParamsOf<DocumentRequest>): unknown => answer(method, snapshot, params)),
    );
  }
}
