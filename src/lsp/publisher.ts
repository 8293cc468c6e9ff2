import { setImmediate as nextTurn } from "node:timers/promises";
import type { Connection, Diagnostic, VersionedTextDocumentIdentifier } from "vscode-languageserver";

/** A message takes a few turns of the event loop to get from the pipe to its handler. A timer would wait far longer. */
const TURNS = 16;

/**
 * Sends each document's diagnostics. Before working them out, and again before sending them, it lets in any change that
 * has arrived meanwhile. That change takes over, so nothing is sent for a version that is known to be stale.
 */
export class Publisher {
  /** The latest job of each document that has one. */
  private readonly jobs = new Map<string, symbol>();

  constructor(
    private readonly connection: Connection,
    private readonly diagnose: (uri: string) => Promise<Diagnostic[]>,
  ) {}

  refresh({ uri, version }: VersionedTextDocumentIdentifier): void {
    void this.publish(uri, version, () => this.diagnose(uri));
  }

  clear(uri: string): void {
    void this.publish(uri, undefined, async () => []);
  }

  private async publish(uri: string, version: number | undefined, find: () => Promise<Diagnostic[]>): Promise<void> {
    const job = Symbol();
    this.jobs.set(uri, job);
    try {
      if (!(await this.staysLatest(uri, job))) return;
      const diagnostics = await find();
      if (!(await this.staysLatest(uri, job))) return;
      this.jobs.delete(uri);
      await this.connection.sendDiagnostics({ uri, version, diagnostics });
    } catch (error) {
      this.connection.console.error(`No diagnostics for ${uri}: ${String(error)}`);
    }
  }

  private async staysLatest(uri: string, job: symbol): Promise<boolean> {
    for (let turn = 0; turn < TURNS && this.jobs.get(uri) === job; turn++) await nextTurn();
    return this.jobs.get(uri) === job;
  }
}
