// For the suites that measure the language server.
import { spawn } from "node:child_process";
import { createProtocolConnection, type ProtocolConnection } from "vscode-languageserver-protocol/node";
import type { TextDocumentContentChangeEvent } from "vscode-languageserver-textdocument";
import { JSONSPAN } from "./processes.js";

/** Runs `work` with a server in a process of its own. `params` are added to those of `initialize`. */
export async function withServer(params: object, work: (server: ProtocolConnection) => Promise<void>): Promise<void> {
  const [node, bin] = JSONSPAN;
  const child = spawn(node, [bin, "lsp", "--stdio"], { stdio: ["pipe", "pipe", "inherit"] });
  const server = createProtocolConnection(child.stdout, child.stdin);
  server.listen();
  await server.sendRequest("initialize", { processId: process.pid, rootUri: null, capabilities: {}, ...params });
  await work(server);
  await server.sendRequest("shutdown");
  await server.sendNotification("exit");
}

/** Odd versions type a space at the start, and even ones take it out. */
export function keystroke(version: number): TextDocumentContentChangeEvent[] {
  const start = { line: 0, character: 0 };
  const isTyping = version % 2 === 1;
  return [{ range: { start, end: { line: 0, character: isTyping ? 0 : 1 } }, text: isTyping ? " " : "" }];
}
