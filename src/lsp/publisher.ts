import type { Connection, Diagnostic } from "vscode-languageserver";
import type { TextDocument } from "vscode-languageserver-textdocument";

/**
 * Sends each document's diagnostics. Both working them out and sending them wait for a timer, which lets in any change
 * that has arrived meanwhile; that change cancels the timer, so nothing is sent for a version known to be stale.
 */
export class Publisher {
  private readonly timers = new Map<string, NodeJS.Timeout>();

  constructor(
    private readonly connection: Connection,
    private readonly diagnose: (document: TextDocument) => Diagnostic[],
  ) {}

  refresh(document: TextDocument): void {
    const { uri, version } = document;
    this.later(uri, () => {
      const diagnostics = this.diagnose(document);
      this.later(uri, () => this.connection.sendDiagnostics({ uri, version, diagnostics }));
    });
  }

  clear(uri: string): void {
    this.later(uri, () => this.connection.sendDiagnostics({ uri, diagnostics: [] }));
  }

  private later(uri: string, step: () => unknown): void {
    const run = async (): Promise<void> => {
      this.timers.delete(uri);
      try {
        await step();
      } catch (error) {
        this.connection.console.error(`No diagnostics for ${uri}: ${String(error)}`);
      }
    };
    clearTimeout(this.timers.get(uri));
    this.timers.set(uri, setTimeout(run));
  }
}
