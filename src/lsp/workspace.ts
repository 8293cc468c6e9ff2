import {
  type Connection,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Client, describeClient } from "./client.js";
import { diagnose } from "./diagnostics.js";
import { Publisher } from "./publisher.js";
import { pathOf, Schemas } from "./schemas.js";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "./settings.js";
import { Snapshot } from "./snapshot.js";

/** The open documents and the settings. It keeps the editor's diagnostics in step with both. */
export class Workspace {
  readonly client: Client;
  settings: Settings = DEFAULT_SETTINGS;
  private readonly initialSettings: Settings;
  private readonly folders: string[];
  private readonly documents = new TextDocuments(TextDocument);
  private readonly snapshots = new Map<string, Snapshot>();
  private readonly publisher: Publisher;
  private schemas!: Schemas;

  constructor(
    private readonly connection: Connection,
    { capabilities, initializationOptions, rootUri, workspaceFolders }: InitializeParams,
  ) {
    this.client = describeClient(capabilities);
    this.folders = (workspaceFolders?.map(({ uri }) => uri) ?? [rootUri ?? ""]).flatMap((uri) => pathOf(uri) ?? []);
    this.publisher = new Publisher(connection, ({ uri }) =>
      diagnose(this.snapshot(uri) as Snapshot, this.schemas, this.settings, this.client),
    );
    this.initialSettings = readSettings(initializationOptions, DEFAULT_SETTINGS, (message) => this.warn(message));
    this.configure(undefined);
    this.listen();
  }

  snapshot(uri: string): Snapshot | undefined {
    const document = this.documents.get(uri);
    if (document === undefined) return undefined;
    if (!this.snapshots.has(uri)) this.snapshots.set(uri, new Snapshot(document));
    return this.snapshots.get(uri);
  }

  private listen(): void {
    const { connection, documents } = this;
    documents.onDidChangeContent(({ document }) => {
      this.snapshots.delete(document.uri);
      this.publisher.refresh(document);
    });
    documents.onDidClose(({ document }) => {
      this.snapshots.delete(document.uri);
      this.publisher.clear(document.uri);
    });
    // Any file that is saved or changed may be part of a schema.
    documents.onDidSave(() => this.refreshAll());
    connection.onDidChangeWatchedFiles(() => this.refreshAll());
    connection.onDidChangeConfiguration(({ settings }) => {
      if (settings?.jsonspan === undefined) this.askForSettings();
      else this.configure(settings.jsonspan);
    });
    connection.onInitialized(() => {
      this.subscribe().catch((error) => connection.console.warn(String(error)));
      this.askForSettings();
    });
    documents.listen(connection);
  }

  private async subscribe(): Promise<void> {
    const { client } = this.connection;
    const watchers = [{ globPattern: "**/*.{json,jsonc,json5}" }];
    if (this.client.watchesFiles) await client.register(DidChangeWatchedFilesNotification.type, { watchers });
    if (this.client.watchesSettings) await client.register(DidChangeConfigurationNotification.type, {});
  }

  private askForSettings(): void {
    if (!this.client.givesSettings) return;
    this.connection.workspace.getConfiguration("jsonspan").then(
      (sent) => this.configure(sent),
      (error) => this.connection.console.warn(String(error)),
    );
  }

  private configure(sent: unknown): void {
    this.settings = readSettings(sent, this.initialSettings, (message) => this.warn(message));
    this.schemas = new Schemas(this.settings.schemas, this.folders);
    this.refreshAll();
  }

  private refreshAll(): void {
    for (const document of this.documents.all()) this.publisher.refresh(document);
  }

  private warn(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }
}
