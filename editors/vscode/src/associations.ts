import { isAbsolute } from "node:path";
import { type Disposable, extensions, RelativePattern, Uri, workspace } from "vscode";
import type { Association } from "../../../src/lsp/protocol.js";

/** An item of the setting `json.schemas`, or of an extension's `jsonValidation`. Nothing has checked it. */
interface Entry {
  readonly fileMatch?: unknown;
  readonly url?: unknown;
  readonly schema?: unknown;
}

/** A setting's value in the user's settings, the workspace's and a folder's. */
type Levels = Partial<Record<"globalValue" | "workspaceValue" | "workspaceFolderValue", unknown>>;

/** Schemas that the extension serves itself: those written out in the settings, and other extensions' files. */
const INLINE_SCHEME = "jsonspan-inline";
const EXTENSION_SCHEME = "jsonspan-extension";
const REGISTERED = "vscode://schemas-associations/schemas-associations.json";

/** What the variables at the start of an extension's patterns stand for. */
const HOMES: Record<string, string> = {
  "%APP_SETTINGS_HOME%": "/User",
  "%MACHINE_SETTINGS_HOME%": "/Machine",
  "%APP_WORKSPACES_HOME%": "/Workspaces",
};

/** The schemas that VS Code's own JSON support would use, and the text of those that only VS Code can read. */
export class Associations implements Disposable {
  private inline: string[] = [];
  private registered: Entry[] = [];
  private readonly watchers = new Map<string, Disposable>();

  constructor(
    private readonly onListChange: () => void,
    private readonly onSchemaChange: () => void,
  ) {}

  /** `hosts` are those that the user or an installed extension named. A workspace's own settings add none. */
  gather(): { list: Association[]; hosts: string[] } {
    this.inline = [];
    const contributed = extensions.all.flatMap(({ id, packageJSON }) => {
      const home = Uri.from({ scheme: EXTENSION_SCHEME, authority: id, path: "/" });
      return this.read(packageJSON.contributes?.jsonValidation, home);
    });
    const folders = workspace.workspaceFolders?.map(({ uri }) => uri) ?? [];
    const levels = (scope?: Uri): Levels | undefined => workspace.getConfiguration("json", scope).inspect("schemas");
    const user = this.read(levels()?.globalValue, folders[0]);
    const file = workspace.workspaceFile?.scheme === "untitled" ? undefined : workspace.workspaceFile;
    const shared = workspace.workspaceFile ? this.read(levels()?.workspaceValue, file && Uri.joinPath(file, "..")) : [];
    const local = folders.flatMap((folder) =>
      this.read(levels(folder)?.workspaceFolderValue, folder).map((one) => ({ ...one, folder: folder.toString() })),
    );
    const hosts = [...contributed, ...user].flatMap(({ uri }) =>
      /^https?:/.test(uri) ? Uri.parse(uri).authority : [],
    );
    return {
      list: [...local, ...shared, ...user, ...contributed, ...this.read(this.registered, undefined)],
      hosts: [...new Set(hosts)],
    };
  }

  /** A document can name any address in its `$schema`, so nothing is read here but what VS Code and extensions offer. */
  async textOf(address: string): Promise<string | null> {
    const uri = Uri.parse(address);
    if (uri.scheme === INLINE_SCHEME) return this.inline[Number(uri.path.slice(1))] ?? null;
    if (uri.scheme === "vscode" && uri.authority === "schemas") return await this.readBuiltIn(uri, this.onSchemaChange);
    const file = uri.scheme === EXTENSION_SCHEME ? extensionFile(uri) : undefined;
    return file === undefined ? null : await readText(file);
  }

  /** Reads the associations that VS Code makes at run time, and follows their changes. */
  async loadRegistered(): Promise<void> {
    const text = await this.readBuiltIn(Uri.parse(REGISTERED), () => void this.loadRegistered());
    this.registered = Object.entries(JSON.parse(text)).map(([url, fileMatch]) => ({ url, fileMatch }));
    this.onListChange();
  }

  dispose(): void {
    for (const watcher of this.watchers.values()) watcher.dispose();
  }

  /** VS Code's own schemas, such as that of its settings, appear and grow as extensions load. */
  private async readBuiltIn(uri: Uri, onChange: () => void): Promise<string> {
    if (!this.watchers.has(uri.toString())) {
      const watcher = workspace.createFileSystemWatcher(new RelativePattern(uri, "*"));
      watcher.onDidCreate(onChange);
      watcher.onDidChange(onChange);
      this.watchers.set(uri.toString(), watcher);
    }
    return await readText(uri).catch(() => "{}");
  }

  private read(entries: unknown, base: Uri | undefined): Association[] {
    return (Array.isArray(entries) ? entries : []).flatMap((entry: Entry | null) => {
      const patterns = [entry?.fileMatch].flat().filter((pattern) => typeof pattern === "string");
      const uri = entry === null ? undefined : this.addressOf(entry, base);
      const fileMatch = patterns.map((pattern) => pattern.replace(/^%\w+%/, (name) => HOMES[name] ?? name));
      return uri === undefined || fileMatch.length === 0 ? [] : [{ fileMatch, uri }];
    });
  }

  private addressOf({ url, schema }: Entry, base: Uri | undefined): string | undefined {
    if (schema !== undefined) return `${INLINE_SCHEME}:/${this.inline.push(JSON.stringify(schema)) - 1}`;
    if (typeof url !== "string") return undefined;
    if (/^[a-z][\w+.-]+:/i.test(url)) return url;
    // In VS Code a leading slash, too, means the workspace folder.
    const [path, fragment] = url.split("#");
    const isOnDisk = isAbsolute(path) && (base === undefined || !path.startsWith("/"));
    const uri = isOnDisk ? Uri.file(path) : base && Uri.joinPath(base, path);
    return uri && `${uri.toString()}${fragment === undefined ? "" : `#${fragment}`}`;
  }
}

function extensionFile({ authority, path }: Uri): Uri | undefined {
  const home = extensions.getExtension(authority)?.extensionUri;
  return home === undefined || path.split(/[\\/]/).includes("..") ? undefined : Uri.joinPath(home, path);
}

async function readText(uri: Uri): Promise<string> {
  return new TextDecoder().decode(await workspace.fs.readFile(uri));
}
