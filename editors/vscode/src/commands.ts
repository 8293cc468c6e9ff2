import {
  commands,
  type Disposable,
  env,
  type QuickPickItem,
  type Range,
  Selection,
  type TextEditor,
  TextEditorRevealType,
  ViewColumn,
  window,
  workspace,
} from "vscode";
import type { LanguageClient } from "vscode-languageclient/node";
import type { DocumentRequest, DocumentRequests, ResultOf } from "../../../src/lsp/protocol.js";

/** The editor that a command was run in, and the server that knows its text. */
class Target {
  constructor(
    readonly editor: TextEditor,
    readonly client: LanguageClient,
  ) {}

  get position(): { line: number; character: number } {
    return this.client.code2ProtocolConverter.asPosition(this.editor.selection.active);
  }

  async ask<Method extends DocumentRequest>(
    method: Method,
    params: DocumentRequests[Method][0],
  ): Promise<ResultOf<Method>> {
    const textDocument = this.client.code2ProtocolConverter.asTextDocumentIdentifier(this.editor.document);
    const result = await this.client.sendRequest<ResultOf<Method> | null>(method, { textDocument, ...params });
    if (result === null) throw new Error("This is not a JSON, JSONC, JSON5 or JSON Lines document");
    return result;
  }

  select(range: Range): void {
    this.editor.selection = new Selection(range.end, range.start);
    this.editor.revealRange(range, TextEditorRevealType.InCenterIfOutsideViewport);
  }
}

const COMMANDS: Record<string, (target: Target) => Promise<void>> = {
  copyPointer: (target) => copyPath(target, "pointer"),
  copyJsonPath: (target) => copyPath(target, "jsonPath"),
  goToPointer,
  query,
  sortKeys: (target) => rewrite(target, "jsonspan/sortKeys"),
  minify: (target) => rewrite(target, "jsonspan/minify"),
  showCanonical,
};

export function registerCommands(client: LanguageClient): Disposable[] {
  return Object.entries(COMMANDS).map(([name, run]) =>
    commands.registerCommand(`jsonspan.${name}`, async () => {
      try {
        if (window.activeTextEditor !== undefined) await run(new Target(window.activeTextEditor, client));
      } catch (error) {
        void window.showErrorMessage(withoutLinks((error as Error).message));
      }
    }),
  );
}

async function copyPath(target: Target, form: "pointer" | "jsonPath"): Promise<void> {
  const paths = await target.ask("jsonspan/path", { position: target.position });
  await env.clipboard.writeText(paths[form]);
}

async function goToPointer(target: Target): Promise<void> {
  const pointer = await window.showInputBox({ title: "Go to JSON Pointer", placeHolder: "/items/0/name" });
  if (pointer === undefined) return;
  const range = await target.ask("jsonspan/locate", { position: target.position, pointer });
  target.select(target.client.protocol2CodeConverter.asRange(range));
}

async function query(target: Target): Promise<void> {
  const text = await window.showInputBox({ title: "Run a JSONPath Query", placeHolder: "$.items[?@.price > 10].name" });
  if (text === undefined) return;
  const { matches, count } = await target.ask("jsonspan/query", { query: text });
  if (count === 0) return void window.showInformationMessage("Nothing matches the query");
  const items = matches.map(({ preview, jsonPath, range }): QuickPickItem & { range: Range } => ({
    label: withoutIcons(preview),
    description: withoutIcons(jsonPath),
    range: target.client.protocol2CodeConverter.asRange(range),
  }));
  const total = count === 1 ? "1 match" : `${count} matches`;
  const title = count > matches.length ? `The first ${matches.length} of ${total}` : total;
  const chosen = await window.showQuickPick(items, { title, matchOnDescription: true });
  if (chosen !== undefined) target.select(chosen.range);
}

async function rewrite(target: Target, method: "jsonspan/sortKeys" | "jsonspan/minify"): Promise<void> {
  const { editor, client } = target;
  const { version } = editor.document;
  const edits = await client.protocol2CodeConverter.asTextEdits(await target.ask(method, {}));
  if (editor.document.version !== version) throw new Error("The document changed meanwhile; run the command again");
  await editor.edit((builder) => {
    for (const { range, newText } of edits) builder.replace(range, newText);
  });
}

async function showCanonical(target: Target): Promise<void> {
  const { text, warnings } = await target.ask("jsonspan/canonical", {});
  const document = await workspace.openTextDocument({
    content: text,
    language: text.includes("\n") ? "jsonl" : "json",
  });
  await window.showTextDocument(document, ViewColumn.Beside);
  if (warnings.length > 0) void window.showWarningMessage(withoutLinks(warnings[0]));
}

/** A notification turns `[text](command:…)` into a link, and a message may quote the document. */
function withoutLinks(message: string): string {
  return message.replaceAll("](", "] (");
}

/** A list turns `$(name)` into an icon. */
function withoutIcons(text: string): string {
  return text.replace(/\$\([\w~-]+\)/g, "\\$&");
}
