// From a keystroke to its diagnostics. Ours is the whole round trip to the server's process; the peer is called in this
// one, and so pays for no protocol.
import { getLanguageService } from "vscode-json-languageservice";
import type { ProtocolConnection } from "vscode-languageserver-protocol/node";
import { TextDocument } from "vscode-languageserver-textdocument";
import { keystroke, withServer } from "../language-server.js";
import type { Work } from "../measure.js";
import { type Comparison, compare, type Sample } from "../report.js";

const URI = "untitled:sample.json";

/** The text without the first comma that comes before a key or container in its second half. */
function withTypo(text: string): string {
  const half = Math.floor(text.length / 2);
  return text.slice(0, half) + text.slice(half).replace(/(?<=["\d\]}]),(?=\s*["[{])/, "");
}

function ours(connection: ProtocolConnection, text: string): Work {
  let version = 0;
  let done = (): void => {};
  connection.onNotification("textDocument/publishDiagnostics", (published: { version: number }) => {
    if (published.version === version) done();
  });
  connection.sendNotification("textDocument/didOpen", {
    textDocument: { uri: URI, languageId: "json", version, text },
  });
  return () =>
    new Promise<void>((resolve) => {
      done = resolve;
      const textDocument = { uri: URI, version: ++version };
      connection.sendNotification("textDocument/didChange", { textDocument, contentChanges: keystroke(version) });
    });
}

function theirs(text: string): Work {
  const service = getLanguageService({});
  const document = TextDocument.create(URI, "json", 0, text);
  return async () => {
    TextDocument.update(document, keystroke(document.version + 1), document.version + 1);
    return await service.doValidation(document, service.parseJSONDocument(document));
  };
}

export async function run(samples: readonly Sample[]): Promise<void> {
  await withServer({}, async (connection) => {
    const row = (work: string, edit: (text: string) => string): Comparison => ({
      work,
      against: "`vscode-json-languageservice`",
      target: 5,
      prepare: ({ text }) => ({ ours: ours(connection, edit(text)), theirs: theirs(edit(text)) }),
    });
    await compare("From a change to diagnostics", samples, [row("Well-formed", String), row("One typo", withTypo)]);
  });
}
