import { basename, dirname, resolve } from "node:path";
import type { Connection } from "vscode-languageserver";
import type { Document } from "../index.js";
import {
  catalogUri,
  type FoundSchema,
  fileMatcher,
  matcher,
  type Project,
  pathBelow,
  pathOf,
  SchemaFinder,
  SettingsError,
  uriOf,
} from "../project/index.js";
import type { Client } from "./client.js";
import { lenientSchema } from "./lenient-schema.js";
import { DOWNLOAD_NEEDED, SCHEMA_TEXT } from "./protocol.js";
import type { Settings } from "./settings.js";
import type { Snapshot } from "./snapshot.js";

/** What `Schemas` needs of the workspace. It is made anew when any of this changes. */
export interface SchemaContext {
  readonly project: Project;
  readonly settings: Settings;
  readonly folders: readonly string[];
  readonly connection: Connection;
  readonly client: Client;
  /** Is called when a schema arrives that a document had to do without. */
  readonly onLateSchema: () => void;
}

const HINTS = {
  download: "the setting jsonspan.download",
  allowHosts: "the setting jsonspan.allowHosts",
  schemaMap: "the setting jsonspan.schemaMap",
};
/** Followed by a list of addresses, this names the schema that applies them all. */
const ALL_OF = "jsonspan:all-of?";
/** How long diagnostics wait for a schema. After that the syntax errors are sent, and the download goes on. */
const SCHEMA_WAIT_MS = 1000;

/** Finds each document's schema as the command does, with the editor's own rules before the catalogue. */
export class Schemas {
  private readonly finder: SchemaFinder;
  private readonly rules: { matches: (name: string) => boolean; schema: string }[];
  private readonly associations: { matches: (path: string) => boolean; uri: string; folder: string | undefined }[];
  /** The documents whose schema is still being downloaded. */
  private readonly waiting = new Set<string>();
  private readonly hostsAskedFor = new Set<string>();

  constructor(private readonly context: SchemaContext) {
    const { project, settings, folders, client } = context;
    const { catalog, download, allowHosts, schemaMap, associations, trusted } = settings;
    const home = folders[0] ?? "";
    this.rules = settings.schemas.map(({ files, schema }) => ({ matches: editorMatcher(files), schema }));
    this.associations = associations.map(({ fileMatch, uri, folder }) => ({
      matches: fileMatcher(fileMatch),
      uri,
      folder: folder && (pathOf(folder) ?? folder),
    }));
    this.finder = new SchemaFinder(project, {
      catalog: catalog && catalogUri(catalog, home),
      schemaMap: Object.entries(schemaMap).map(([prefix, folder]) => ({ prefix, folder: resolve(home, folder) })),
      download: download && trusted,
      allowHosts,
      texts: client.schemaText || associations.length > 0 ? (uri) => this.textOf(uri) : undefined,
      hints: HINTS,
      watch: true,
    });
  }

  /** `doc` stands in for the document's own tree, as the place to look for `$schema`. */
  async find(snapshot: Snapshot, doc: Document | undefined = snapshot.doc): Promise<FoundSchema | undefined> {
    const search = this.search(snapshot, snapshot.isLines ? undefined : doc);
    return await (this.context.settings.download ? this.withTimeout(snapshot.uri, search) : search);
  }

  /** The local file that serves a web address, if there is one. */
  locate(uri: string): string | undefined {
    return this.finder.locate(uri);
  }

  private async search(snapshot: Snapshot, doc: Document | undefined): Promise<FoundSchema | undefined> {
    const { path } = snapshot.settings;
    const ruled = this.byRule(snapshot);
    const associated = ruled === undefined ? this.byAssociation(snapshot) : undefined;
    let found: FoundSchema | undefined;
    try {
      found = await this.finder.find(path, doc, ruled ?? associated);
    } catch (thrown) {
      if (!(thrown instanceof SettingsError)) throw thrown;
    }
    if (found?.needsDownload !== undefined) this.askFor(found.needsDownload);
    const isOutOfReach = found?.needsDownload !== undefined || !this.context.settings.trusted;
    if (found === undefined || found.uri !== associated || !isOutOfReach) return found;
    // The file did not name this schema, so a user who keeps downloads off or withholds trust is not reminded in each file.
    const { check } = found;
    return { ...found, check: (doc, options) => check(doc, options).filter(({ code }) => code !== "unusable-schema") };
  }

  private byRule({ settings: { path, folder } }: Snapshot): string | undefined {
    if (path === undefined) return undefined;
    const name = (folder && pathBelow(folder, path)) || basename(path);
    const rule = this.rules.find(({ matches }) => matches(name));
    return rule && uriOf(rule.schema, folder ?? this.context.folders[0] ?? dirname(path));
  }

  private byAssociation({ uri, settings: { path } }: Snapshot): string | undefined {
    const name = path ?? uri.replace(/[?#].*/, "");
    const matching = this.associations.filter(
      ({ matches, folder }) => (folder === undefined || pathBelow(folder, name) !== undefined) && matches(name),
    );
    const uris = [...new Set(matching.map((association) => association.uri))];
    return uris.length > 1 ? ALL_OF + encodeURIComponent(JSON.stringify(uris)) : uris[0];
  }

  private async textOf(uri: string): Promise<string | undefined> {
    const { client, connection } = this.context;
    if (uri.startsWith(ALL_OF)) {
      const uris: string[] = JSON.parse(decodeURIComponent(uri.slice(ALL_OF.length)));
      return JSON.stringify({ allOf: uris.map(($ref) => ({ $ref })) });
    }
    if (!client.schemaText || /^(?:file|https?):/.test(uri)) return undefined;
    const text = await connection.sendRequest<string | null>(SCHEMA_TEXT, { uri });
    return text === null ? undefined : lenientSchema(text);
  }

  private askFor(host: string): void {
    const { client, connection } = this.context;
    if (!client.downloadNeeded || this.hostsAskedFor.has(host)) return;
    this.hostsAskedFor.add(host);
    void connection.sendNotification(DOWNLOAD_NEEDED, { host });
  }

  /** Gives nothing if the search is slow. Only a document's first request waits; the rest go on at once. */
  private withTimeout(uri: string, search: Promise<FoundSchema | undefined>): Promise<FoundSchema | undefined> {
    return new Promise((resolve, reject) => {
      let isLate = false;
      const giveUp = (): void => {
        isLate = true;
        this.waiting.add(uri);
        resolve(undefined);
      };
      const timer = setTimeout(giveUp, this.waiting.has(uri) ? 0 : SCHEMA_WAIT_MS);
      search.then(resolve, reject).then(() => {
        clearTimeout(timer);
        if (isLate && this.waiting.delete(uri)) this.context.onLateSchema();
      });
    });
  }
}

/** The editor's rules ignore case, unlike those of `jsonspan.json`. */
function editorMatcher(patterns: readonly string[]): (name: string) => boolean {
  const matches = matcher(patterns.map((pattern) => pattern.toLowerCase()));
  return (name) => matches(name.toLowerCase());
}
