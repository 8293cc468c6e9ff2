import { spawn } from "node:child_process";
import { once } from "node:events";
import { join } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import { createProtocolConnection, type PublishDiagnosticsParams } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { folderWith } from "../project/folder.js";

export const COMMAND = fileURLToPath(new URL("../../dist/cli.cjs", import.meta.url));

export const MODERN = {
  workspace: { workspaceEdit: { documentChanges: true } },
  textDocument: {
    publishDiagnostics: { relatedInformation: true },
    hover: { contentFormat: ["markdown", "plaintext"] },
    foldingRange: { lineFoldingOnly: true },
    documentSymbol: {
      hierarchicalDocumentSymbolSupport: true,
      symbolKind: { valueSet: Array.from({ length: 26 }, (_, at) => at + 1) },
    },
    codeAction: {
      codeActionLiteralSupport: { codeActionKind: { valueSet: ["quickfix", "source"] } },
      dataSupport: true,
      resolveSupport: { properties: ["edit"] },
    },
  },
};

export type Editor = Awaited<ReturnType<typeof startEditor>>;

/** Starts the built command's server, and sends it nothing. */
export function startServer(env = {}) {
  const child = spawn(process.execPath, [COMMAND, "lsp", "--stdio"], {
    stdio: ["pipe", "pipe", "inherit"],
    env: { ...process.env, ...env },
  });
  return { child, connection: createProtocolConnection(child.stdout, child.stdin) };
}

/** Starts the built command's server and plays the editor. `handlers` answer the server's requests, by method. */
export async function startEditor(params = {}, handlers = {}, env = {}) {
  const { child, connection } = startServer(env);
  const published: PublishDiagnosticsParams[] = [];
  const messages: string[] = [];
  const waiting = new Set<(params: PublishDiagnosticsParams) => void>();
  connection.onNotification("window/showMessage", ({ message }) => void messages.push(message));
  connection.onNotification("textDocument/publishDiagnostics", (params) => {
    published.push(params);
    for (const waiter of waiting) waiter(params);
  });
  for (const [method, handler] of Object.entries(handlers)) connection.onRequest(method, handler as never);
  connection.listen();
  const start = { processId: null, rootUri: null, capabilities: MODERN, ...params };
  const { capabilities } = await connection.sendRequest("initialize", start);
  await connection.sendNotification("initialized", {});
  let opened = 0;

  /** Sends a notification, and gives the diagnostics that follow for one version of a document. */
  const notify = (method, params, uri, version) =>
    new Promise<PublishDiagnosticsParams["diagnostics"]>((resolve) => {
      const waiter = (found) => {
        if (found.uri !== uri || found.version !== version) return;
        waiting.delete(waiter);
        resolve(found.diagnostics);
      };
      waiting.add(waiter);
      connection.sendNotification(method, params);
    });

  /** The URI of a file in a new folder, whose settings give it a schema. */
  function withSchema(name, schema) {
    const settings = { schemas: [{ files: [name], schema: "schema.json" }] };
    return uriOf(folderWith({ "jsonspan.json": settings, "schema.json": schema }), name);
  }

  async function open(text, { name = "a.json", languageId = "json", schema = undefined, ...given } = {}) {
    const uri = given.uri ?? (schema === undefined ? `memory:/${opened++}/${name}` : withSchema(name, schema));
    const mirror = TextDocument.create(uri, languageId, 1, text);
    const textDocument = { uri };
    const item = { uri, languageId, version: 1, text };
    return {
      uri,
      diagnostics: await notify("textDocument/didOpen", { textDocument: item }, uri, 1),
      ask: (method, params = {}) => connection.sendRequest(`textDocument/${method}`, { textDocument, ...params }),
      change(...contentChanges) {
        const { version } = TextDocument.update(mirror, contentChanges, mirror.version + 1);
        return notify("textDocument/didChange", { textDocument: { uri, version }, contentChanges }, uri, version);
      },
      after: (method, params) => notify(method, params, uri, mirror.version),
      close: () => notify("textDocument/didClose", { textDocument }, uri, undefined),
      at: (part) => mirror.positionAt(mirror.getText().indexOf(part)),
      positionAt: (offset) => mirror.positionAt(offset),
      request: (method, params = {}) => connection.sendRequest(method, { textDocument, ...params }),
      slice: (range) => mirror.getText(range),
      edited: (edits) => TextDocument.applyEdits(mirror, edits),
    };
  }

  async function stop() {
    await connection.sendRequest("shutdown");
    const exit = once(child, "exit");
    await connection.sendNotification("exit");
    const [status] = await exit;
    connection.dispose();
    return status;
  }

  return { connection, capabilities, published, messages, open, stop };
}

export const uriOf = (...parts) => pathToFileURL(join(...parts)).href;

export function range(line, character, endLine = line, endCharacter = character) {
  return { start: { line, character }, end: { line: endLine, character: endCharacter } };
}
