import { type ExtensionContext, extensions, workspace } from "vscode";
import {
  DidChangeConfigurationNotification,
  LanguageClient,
  type LanguageClientOptions,
  type StaticFeature,
  TransportKind,
} from "vscode-languageclient/node";
import { DOWNLOAD_NEEDED, type ExtraCapabilities, SCHEMA_CHANGED, SCHEMA_TEXT } from "../../../src/lsp/protocol.js";
import { Associations } from "./associations.js";
import { mentionBuiltIn, yieldToBuiltIn } from "./built-in.js";
import { registerCommands } from "./commands.js";
import { askToDownload } from "./download.js";

const LANGUAGES = ["json", "jsonc", "json5", "jsonl", "snippets"];

/** VS Code's own schemas change many times while extensions load, and that of its settings is nearly a megabyte. */
const RELOAD_DELAY_MS = 500;

const EXTRA_CAPABILITIES: StaticFeature = {
  fillClientCapabilities(capabilities) {
    const jsonspan: ExtraCapabilities = { schemaText: true, downloadNeeded: true };
    capabilities.experimental = { ...capabilities.experimental, jsonspan };
  },
  initialize() {},
  getState: () => ({ kind: "static" }),
  clear() {},
};

let client: LanguageClient | undefined;

export async function activate(context: ExtensionContext): Promise<void> {
  const reconfigure = (): void =>
    void started.sendNotification(DidChangeConfigurationNotification.type, { settings: null });
  const reloadSchemas = debounced(() => void started.sendNotification(SCHEMA_CHANGED));
  const associations = new Associations(reconfigure, reloadSchemas);
  const options: LanguageClientOptions = {
    documentSelector: LANGUAGES.map((language) => ({ language })),
    initializationOptions: () => serverSettings(associations),
    middleware: { ...yieldToBuiltIn, workspace: { configuration: () => [serverSettings(associations)] } },
  };
  const server = { module: context.asAbsolutePath("dist/server.cjs"), transport: TransportKind.stdio };
  const started = new LanguageClient("jsonspan", server, options);
  client = started;
  started.registerFeature(EXTRA_CAPABILITIES);

  context.subscriptions.push(
    associations,
    started.onRequest(SCHEMA_TEXT, ({ uri }: { uri: string }) => associations.textOf(uri)),
    started.onNotification(DOWNLOAD_NEEDED, ({ host }: { host: string }) => void askToDownload(context, host)),
    extensions.onDidChange(reconfigure),
    workspace.onDidChangeWorkspaceFolders(reconfigure),
    workspace.onDidGrantWorkspaceTrust(reconfigure),
    ...registerCommands(started),
  );
  await started.start();
  void associations.loadRegistered();
  void mentionBuiltIn(context);
}

export function deactivate(): Promise<void> | undefined {
  return client?.stop();
}

function debounced(run: () => void): () => void {
  let timer: NodeJS.Timeout | undefined;
  return () => {
    clearTimeout(timer);
    timer = setTimeout(run, RELOAD_DELAY_MS);
  };
}

/** The `jsonspan` section of the settings, with what only the extension can know. */
function serverSettings(associations: Associations): object {
  const settings = workspace.getConfiguration("jsonspan");
  const { list, hosts } = associations.gather();
  const given = ["layout", "width", "ignore", "schemas", "schemaMap", "download"].map((key) => [
    key,
    settings.get(key),
  ]);
  return {
    ...Object.fromEntries(given),
    catalog: settings.get("catalog") ?? (settings.get("download") ? "schemastore" : undefined),
    allowHosts: [...settings.get<string[]>("allowHosts", []), ...hosts],
    associations: list,
    trusted: workspace.isTrusted,
  };
}
