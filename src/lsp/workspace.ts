import { basename } from "node:path";
import { isDeepStrictEqual } from "node:util";
import {
  type Connection,
  type Diagnostic,
  DidChangeConfigurationNotification,
  DidChangeWatchedFilesNotification,
  DidChangeWorkspaceFoldersNotification,
  type InitializeParams,
  MessageType,
  ShowMessageNotification,
  TextDocuments,
} from "vscode-languageserver";
import { TextDocument } from "vscode-languageserver-textdocument";
import { Project, pathOf, WATCHED_NAMES } from "../project/index.js";
import { type Client, describeClient } from "./client.js";
import { type Diagnosis, diagnose, toLspDiagnostic } from "./diagnostics.js";
import { settingsOf } from "./document-settings.js";
import { SCHEMA_CHANGED } from "./protocol.js";
import { Publisher } from "./publisher.js";
import { Schemas } from "./schemas.js";
import { DEFAULT_SETTINGS, readSettings, type Settings } from "./settings.js";
import { Snapshot } from "./snapshot.js";

/** The open documents, the folders and the settings. It keeps the editor's diagnostics in step with them. */
export class Workspace {
  readonly client: Client;
  settings: Settings;
  project!: Project;
  schemas!: Schemas;
  private readonly initialSettings: Settings;
  private folders: string[];
  private readonly documents = new TextDocuments(TextDocument);
  private readonly snapshots = new Map<string, Snapshot>();
  private diagnoses = new WeakMap<Snapshot, Promise<Diagnosis>>();
  /** Pushes diagnostics. An editor that pulls them has no publisher. */
  private readonly publisher: Publisher | undefined;

  constructor(
    private readonly connection: Connection,
    { capabilities, initializationOptions, rootUri, workspaceFolders }: InitializeParams,
  ) {
    this.client = describeClient(capabilities);
    this.folders = pathsOf(workspaceFolders ?? [{ uri: rootUri ?? "" }]);
    this.publisher = this.client.pullsDiagnostics
      ? undefined
      : new Publisher(connection, (uri) => this.diagnosticsOf(uri));
    this.initialSettings = readSettings(initializationOptions, DEFAULT_SETTINGS, (message) => this.warn(message));
    this.settings = this.initialSettings;
    this.openProject();
    this.listen();
  }

  snapshot(uri: string): Snapshot | undefined {
    const document = this.documents.get(uri);
    if (document !== undefined && !this.snapshots.has(uri)) {
      this.snapshots.set(uri, new Snapshot(document, settingsOf(document, this.project, this.settings, this.folders)));
    }
    return this.snapshots.get(uri);
  }

  /** Editors differ in how they escape a URI, so a file is looked for by its path. */
  snapshotOfFile(path: string): Snapshot | undefined {
    const uri = this.documents.keys().find((open) => pathOf(open) === path);
    return uri === undefined ? undefined : this.snapshot(uri);
  }

  /** Is worked out once, for the diagnostics and for the quick fixes that are asked for at each move of the cursor. */
  diagnosisOf(snapshot: Snapshot): Promise<Diagnosis> {
    const diagnosis =
      this.diagnoses.get(snapshot) ?? this.schemas.find(snapshot).then((found) => diagnose(snapshot, found));
    this.diagnoses.set(snapshot, diagnosis);
    return diagnosis;
  }

  async diagnosticsOf(uri: string): Promise<Diagnostic[]> {
    const snapshot = this.snapshot(uri);
    if (snapshot === undefined) return [];
    const { diagnostics } = await this.diagnosisOf(snapshot);
    return diagnostics.map((diagnostic) => toLspDiagnostic(snapshot, diagnostic, this.client));
  }

  private listen(): void {
    const { connection, documents } = this;
    documents.onDidChangeContent(({ document }) => {
      this.snapshots.delete(document.uri);
      this.publisher?.refresh(document);
    });
    documents.onDidClose(({ document }) => {
      this.snapshots.delete(document.uri);
      this.publisher?.clear(document.uri);
    });
    documents.onDidSave(({ document }) => this.filesChanged([document]));
    connection.onDidChangeWatchedFiles(({ changes }) => this.filesChanged(changes));
    connection.onNotification(SCHEMA_CHANGED, () => this.reopenProject());
    connection.onDidChangeConfiguration(({ settings }) => {
      if (settings?.jsonspan === undefined) this.askForSettings();
      else this.configure(settings.jsonspan);
    });
    connection.onInitialized(() => {
      this.subscribe().catch((error) => connection.console.warn(String(error)));
      this.askForSettings();
    });
    connection.onNotification(DidChangeWorkspaceFoldersNotification.type, ({ event }) => {
      const removed = pathsOf(event.removed);
      this.folders = [...this.folders.filter((folder) => !removed.includes(folder)), ...pathsOf(event.added)];
      this.reopenProject();
    });
    documents.listen(connection);
  }

  private async subscribe(): Promise<void> {
    const { client } = this.connection;
    const watchers = [{ globPattern: "**/*.{json,jsonc,json5}" }, { globPattern: "**/.editorconfig" }];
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

  /** Editors report a change to any setting, ours or not. Schemas are loaded anew only for one of ours. */
  private configure(sent: unknown): void {
    const before = this.settings;
    this.settings = readSettings(sent, this.initialSettings, (message) => this.warn(message));
    if (!isDeepStrictEqual(this.settings, before)) this.openProject();
    this.refreshAll();
  }

  /** Any file may be part of a schema. The schemas' own files are watched by their times of change. */
  private filesChanged(files: readonly { uri: string }[]): void {
    if (pathsOf(files).some((path) => WATCHED_NAMES.includes(basename(path)))) this.reopenProject();
    else this.refreshAll();
  }

  private openProject(): void {
    const { settings, folders, connection, client } = this;
    const project = new Project({ within: settings.trusted ? undefined : folders });
    this.project = project;
    this.schemas = new Schemas({
      project,
      settings,
      folders,
      connection,
      client,
      onLateSchema: () => this.refreshAll(),
    });
    this.snapshots.clear();
  }

  private reopenProject(): void {
    this.openProject();
    this.refreshAll();
  }

  private refreshAll(): void {
    const { connection, client, publisher } = this;
    const documents = this.documents.all();
    this.diagnoses = new WeakMap();
    for (const document of documents) publisher?.refresh(document);
    if (client.pullsDiagnostics && client.refreshesDiagnostics && documents.length > 0) {
      connection.languages.diagnostics.refresh().catch((error) => connection.console.warn(String(error)));
    }
  }

  private warn(message: string): void {
    void this.connection.sendNotification(ShowMessageNotification.type, { type: MessageType.Warning, message });
  }
}

function pathsOf(files: readonly { uri: string }[]): string[] {
  return files.flatMap(({ uri }) => pathOf(uri) ?? []);
}
