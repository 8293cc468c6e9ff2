// Saves the schemas that a project takes from the web into a folder, with a catalogue that serves them from there.
// The catalogue is a stored format: docs/finding-schemas.md describes it.
import { existsSync, mkdirSync, readFileSync, realpathSync, rmSync } from "node:fs";
import { dirname, join, posix, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import type { Document } from "../../index.js";
import { isInside } from "../disk.js";
import type { Project } from "../project.js";
import { catalogUri, isWeb, pathOf, preferredAddress } from "./address.js";
import { sha256, writeWhole } from "./cache.js";
import { Catalog, type CatalogEntry, type Vendored } from "./catalog.js";
import { type FinderOptions, SchemaFinder } from "./finder.js";
import type { FetchedSchema } from "./sources.js";

export class Vendoring {
  readonly catalogUri: string;
  /** By address: why a document could not be had. */
  readonly missing = new Map<string, Error>();
  private readonly folder: string;
  private readonly catalogPath: string;
  private readonly earlier: Catalog | undefined;
  private readonly documents = new Map<string, FetchedSchema>();
  private readonly entries = new Set<CatalogEntry>();
  private readonly finders = new Map<string | undefined, SchemaFinder>();

  /** @throws If the folder is the project's own, or has a catalogue that was not written here. */
  constructor(
    private readonly project: Project,
    folder: string,
    private readonly options: FinderOptions,
  ) {
    this.folder = resolve(folder);
    if (isInside(this.folder, process.cwd()))
      throw new Error("The schemas need a folder of their own, such as .schemas");
    this.catalogPath = join(this.folder, "catalog.json");
    this.catalogUri = pathToFileURL(this.catalogPath).href;
    this.earlier = existsSync(this.catalogPath) ? vendoredCatalog(this.catalogPath) : undefined;
  }

  /** Loads a file's schema with all that it refers to, and gives the reason if it is on the web and cannot be had. */
  async add(path: string, doc: Document | undefined): Promise<string | undefined> {
    const settings = this.project.settingsFor(path);
    const named = this.options.catalog ? catalogUri(this.options.catalog, "") : settings.catalog;
    const finder = this.finderFor(named === this.catalogUri ? this.upstream() : named);
    const found = await finder.find(path, doc);
    const loader = await finder.loaderFor(settings);
    const entries = loader.entriesFor(resolve(path));
    if (found?.uri === entries[0]?.url) for (const entry of entries) this.entries.add(entry);
    return found !== undefined && (isWeb(found.uri) || found.uri === loader.missingCatalog?.uri)
      ? found.problem
      : undefined;
  }

  get isEmpty(): boolean {
    return this.documents.size === 0;
  }

  /** Writes the folder, and gives the number of documents. Earlier copies go only if the run `isComplete`. */
  save(isComplete: boolean): number {
    const earlier = Object.entries(this.earlier?.vendored?.files ?? {});
    const kept = earlier.filter(
      ([address]) => !this.documents.has(address) && (!isComplete || this.missing.has(address)),
    );
    const files: Record<string, Vendored["files"][string]> = Object.fromEntries(kept);
    const taken = new Set(kept.map(([, { path }]) => String(path).toLowerCase()));
    for (const [address, { uri, text }] of [...this.documents].sort(byKey)) {
      const path = copyPath(address, taken);
      files[address] = { path, redirect: preferredAddress(uri) === address ? undefined : uri };
      this.write(path, text);
    }
    const entries = [...(isComplete ? [] : (this.earlier?.entries ?? [])), ...this.entries];
    const schemas = new Map(entries.map((entry) => [`${entry.url} ${entry.fileMatch}`, entry]));
    const from = [...this.finders.keys()].find((uri) => uri !== undefined);
    const catalog = {
      version: 1,
      schemas: [...schemas].sort(byKey).map(([, entry]) => ({ ...entry, url: this.reference(entry.url) })),
      vendored: { from: from && this.reference(from), files: Object.fromEntries(Object.entries(files).sort(byKey)) },
    };
    this.write("catalog.json", `${JSON.stringify(catalog, null, 2)}\n`);
    for (const [, { path }] of earlier) if (!taken.has(String(path).toLowerCase())) this.remove(String(path));
    return Object.keys(files).length;
  }

  /** The catalogue that the folder was filled from. To refresh the folder, that is read in place of its own. */
  private upstream(): string | undefined {
    const from = this.earlier?.vendored?.from;
    return typeof from === "string" ? new URL(from, this.earlier?.uri).href : undefined;
  }

  private finderFor(catalog: string | undefined): SchemaFinder {
    const onRead = (uri: string, outcome: FetchedSchema | Error): void => {
      if (!isWeb(uri)) return;
      if (outcome instanceof Error) this.missing.set(preferredAddress(uri), outcome);
      else if (isWeb(outcome.uri)) this.documents.set(preferredAddress(uri), outcome);
    };
    const finder =
      this.finders.get(catalog) ??
      new SchemaFinder(this.project, { ...this.options, catalog: catalog ?? null, onRead });
    this.finders.set(catalog, finder);
    return finder;
  }

  /** A local file is named from the folder, so that the catalogue holds in any checkout. */
  private reference(uri: string): string {
    if (pathOf(uri) === undefined) return uri;
    const { pathname, hash } = new URL(uri);
    return `./${posix.relative(pathToFileURL(this.folder).pathname, pathname)}${hash}`.replace(/^\.\/(?=\.\.\/)/, "");
  }

  private write(path: string, content: string | Uint8Array): void {
    const file = join(this.folder, path);
    mkdirSync(dirname(file), { recursive: true });
    if (!this.holds(file)) throw new Error(`${dirname(file)} is a link that leads out of the folder`);
    writeWhole(file, content);
  }

  private remove(path: string): void {
    const file = join(this.folder, path);
    if (file !== this.catalogPath && existsSync(file) && this.holds(file)) rmSync(file);
  }

  /** The folder and its catalogue come with a repository, and must not lead a write or a removal anywhere else. */
  private holds(file: string): boolean {
    return isInside(realpathSync(this.folder), realpathSync(dirname(file)));
  }
}

function vendoredCatalog(path: string): Catalog {
  try {
    const catalog = new Catalog(pathToFileURL(path).href, readFileSync(path));
    if (catalog.vendored !== undefined) return catalog;
  } catch {}
  throw new Error(`${path} was not written by this command, and would be replaced; name another folder`);
}

/** `HOST/NAME.json`, in characters that every file system takes, and with a hash if another address has that name. */
function copyPath(address: string, taken: Set<string>): string {
  const { host, pathname } = new URL(address);
  const safe = (text: string): string => text.replace(/[^\w.-]+/g, "_").replace(/^[._]+/, "") || "schema";
  const stem = `${safe(host)}/${safe(pathname.replace(/\.json$/, "")).slice(-120)}`;
  const path = taken.has(`${stem}.json`.toLowerCase()) ? `${stem}-${sha256(address).slice(0, 8)}.json` : `${stem}.json`;
  taken.add(path.toLowerCase());
  return path;
}

function byKey([a]: readonly [string, unknown], [b]: readonly [string, unknown]): number {
  return a < b ? -1 : 1;
}
