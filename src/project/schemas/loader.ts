import { pathToFileURL } from "node:url";
import type { Diagnostic, Related } from "../../index.js";
import { compileSchema, loadSchema, type Referrer, type Schema, SchemaError } from "../../schema/index.js";
import type { Disk } from "../disk.js";
import { settingsSchema } from "../settings/schema.js";
import { displayName, isWeb, splitFragment } from "./address.js";
import type { CatalogEntry } from "./catalog.js";
import { PermissionError } from "./download.js";
import { type FetchedSchema, type SourceOptions, Sources, type Stamps } from "./sources.js";

export const SETTINGS_SCHEMA_URI = "jsonspan:settings";
/** The URI of a schema that is made here, and only refers to others. */
const REFERENCES_URI = "jsonspan:references";
/** The evaluator has these built in. */
const META_SCHEMA = /^https?:\/\/json-schema\.org\/(?:draft[^#]*\/)?schema(?:#|$)/;

/** The outcome of loading a schema. It is kept whichever it is. */
export interface LoadedSchema {
  readonly uri: string;
  readonly schema?: Schema;
  /** What was thrown in place of giving a schema. */
  readonly error?: unknown;
  /** The same as a sentence, and the place that it is about. */
  readonly problem?: string;
  readonly related?: readonly Related[];
  /** The hosts that it would have to be downloaded from. Like `stamps`, it grows as references are followed. */
  readonly forbiddenHosts: string[];
  readonly stamps: Stamps;
}

/** How schemas are loaded. */
export interface LoaderOptions extends SourceOptions {
  /** Whether to look, on each use of a schema, for a change in its files. */
  readonly watch?: boolean;
  /** Told of each document that is read or cannot be. With it, every reference is followed at once. */
  readonly onRead?: (uri: string, outcome: FetchedSchema | Error) => void;
}

/** Loads and keeps the schemas of the files that share a catalogue, or that have none. */
export class SchemaLoader {
  readonly sources: Sources;
  /** Settles when the catalogue has been read, or could not be. */
  readonly ready: Promise<void>;
  /** Why the catalogue could not be read. */
  missingCatalog: LoadedSchema | undefined;
  private readonly catalogStamps: Stamps = new Map();
  private readonly loaded = new Map<string, Promise<LoadedSchema>>();

  constructor(
    private readonly disk: Disk,
    private readonly options: LoaderOptions,
    catalog: string | undefined,
  ) {
    this.sources = new Sources(disk, options);
    this.ready = catalog === undefined ? Promise.resolve() : this.openCatalog(catalog);
  }

  /** Whether the catalogue, or the schema that has these stamps, is as it was read. */
  isCurrent(stamps = this.catalogStamps): boolean {
    return !this.options.watch || [...stamps].every(([path, stamp]) => this.disk.stamp(path) === stamp);
  }

  entriesFor(file: string): CatalogEntry[] {
    return this.sources.catalog?.entriesFor(file) ?? [];
  }

  /** The schema at a URI. Given several, it accepts what any of them does. */
  async load(uris: readonly string[]): Promise<LoadedSchema> {
    const key = uris.join(" ");
    const known = this.loaded.get(key);
    if (known !== undefined && this.isCurrent((await known).stamps)) return known;
    const loading = this.compile(uris);
    this.loaded.set(key, loading);
    return loading;
  }

  /** The URI of the mapped or vendored copy of a document, which a user can open; or else its own. */
  localUri(uri: string): string {
    const copy = isWeb(uri) ? this.sources.locate(uri, false) : undefined;
    return copy === undefined ? uri : pathToFileURL(copy).href;
  }

  /** The diagnostics, with their places in schemas given by `localUri`. Places in a schema that is built in are dropped. */
  withLocalPlaces(diagnostics: readonly Diagnostic[]): Diagnostic[] {
    const uris = new Map<string, string>();
    const moved = (place: Related): Related[] => {
      if (place.uri === undefined) return [place];
      if (!uris.has(place.uri)) uris.set(place.uri, this.localUri(place.uri));
      return place.uri.startsWith("jsonspan:") ? [] : [{ ...place, uri: uris.get(place.uri) }];
    };
    return diagnostics.map((each) => (each.related ? { ...each, related: each.related.flatMap(moved) } : each));
  }

  private async openCatalog(uri: string): Promise<void> {
    try {
      await this.sources.openCatalog(uri, this.catalogStamps);
    } catch (error) {
      const problem = `The catalogue ${displayName(uri)} cannot be used: ${(error as Error).message}`;
      const forbiddenHosts = error instanceof PermissionError ? [error.host] : [];
      this.missingCatalog = { uri, error, problem, forbiddenHosts, stamps: this.catalogStamps };
    }
  }

  private async compile(uris: readonly string[]): Promise<LoadedSchema> {
    const loaded: LoadedSchema = { uri: uris[0], forbiddenHosts: [], stamps: new Map() };
    try {
      const { uri, text } = await this.root(uris, loaded);
      const isEager = this.sources.mayWait || this.options.onRead !== undefined;
      const schema = isEager
        ? await loadSchema(text, { uri, resolve: (target, referrer) => this.read(target, referrer, loaded) })
        : compileSchema(text, { uri, resolve: (target, referrer) => this.readNow(target, referrer, loaded) });
      return { ...loaded, schema };
    } catch (error) {
      const diagnostic = error instanceof SchemaError ? error.diagnostic : undefined;
      const problem = `The schema ${displayName(uris[0])} cannot be used: ${(diagnostic ?? (error as Error)).message}`;
      const related = diagnostic && [
        { message: diagnostic.message, range: diagnostic.range, uri: (error as SchemaError).uri },
      ];
      return { ...loaded, error, problem, related };
    }
  }

  private async root(uris: readonly string[], loaded: LoadedSchema): Promise<FetchedSchema> {
    if (uris[0] === SETTINGS_SCHEMA_URI) return { uri: uris[0], text: settingsSchema() };
    if (uris.length > 1 || META_SCHEMA.test(uris[0])) {
      const references = uris.map(($ref) => ({ $ref }));
      return { uri: REFERENCES_URI, text: JSON.stringify(uris.length > 1 ? { anyOf: references } : references[0]) };
    }
    const [address, fragment] = splitFragment(uris[0]);
    const { uri, text } = await this.read(address, undefined, loaded);
    return { uri: uri + fragment, text };
  }

  private async read(uri: string, referrer: Referrer | undefined, loaded: LoadedSchema): Promise<FetchedSchema> {
    try {
      const source = await this.sources.read(uri, referrer, loaded.stamps);
      this.options.onRead?.(uri, source);
      return source;
    } catch (error) {
      this.options.onRead?.(uri, error as Error);
      throw recordForbiddenHost(error, loaded);
    }
  }

  private readNow(uri: string, referrer: Referrer, loaded: LoadedSchema): FetchedSchema {
    try {
      return this.sources.readNow(uri, referrer, loaded.stamps);
    } catch (error) {
      throw recordForbiddenHost(error, loaded);
    }
  }
}

function recordForbiddenHost(error: unknown, { forbiddenHosts }: LoadedSchema): unknown {
  if (error instanceof PermissionError) forbiddenHosts.push(error.host);
  return error;
}
