import { dirname, resolve } from "node:path";
import { type Diagnostic, type Document, printable } from "../../index.js";
import type { Schema, SchemaCheckOptions } from "../../schema/index.js";
import type { Project } from "../project.js";
import { defaultSettings, type FileSettings } from "../settings/defaults.js";
import { catalogUri, declaredUri, isWeb, splitFragment } from "./address.js";
import { type LoadedSchema, type LoaderOptions, SchemaLoader, SETTINGS_SCHEMA_URI } from "./loader.js";

/** How schemas are found. */
export interface FinderOptions extends LoaderOptions {
  /** In place of the settings' catalogue: `schemastore`, an address, a path from the current folder, or `null` for none. */
  readonly catalog?: string | null;
  /** What the `$schema` of a text with no path is relative to. */
  readonly folder?: string;
}

/** The schema of a file, whether or not it could be had. */
export interface FoundSchema {
  readonly uri: string;
  readonly schema: Schema | undefined;
  /** Why there is no `schema`, and how to get it. */
  readonly problem: string | undefined;
  /** A host from which the schema, or a part of it, could be had with the user's permission. */
  readonly needsDownload: string | undefined;
  /** The schema's diagnostics, or one warning that says why there is no schema and how to get it. */
  check(doc: Document, options?: SchemaCheckOptions): Diagnostic[];
}

/** Finds each file's schema: by its `$schema`, then by the rules in its settings, then in a catalogue. */
export class SchemaFinder {
  /** By the URI of their catalogue. */
  private readonly loaders = new Map<string | undefined, SchemaLoader>();

  constructor(
    private readonly project: Project,
    private readonly options: FinderOptions = {},
  ) {}

  /** `doc` is read for its `$schema`. `fallback` is the URI that an editor's own rules give, which outranks a catalogue. */
  async find(path: string | undefined, doc: Document | undefined, fallback?: string): Promise<FoundSchema | undefined> {
    const file = path === undefined ? undefined : resolve(path);
    // A settings file needs its schema most when it is broken.
    const isSettings = file !== undefined && this.project.isSettingsFile(file);
    const settings = isSettings ? defaultSettings(file) : this.project.settingsFor(file);
    const loader = await this.loaderFor(settings);
    const found = (loaded: LoadedSchema, isDeclared = false): FoundSchema => foundSchema(loaded, loader, isDeclared);
    if (isSettings) return found(await loader.load([SETTINGS_SCHEMA_URI]));
    const ruled = settings.schema === undefined ? fallback : (settings.schema ?? undefined);
    const declared = declaredUri(doc, file === undefined ? this.options.folder : dirname(file));
    if (declared !== undefined) {
      const loaded = await loader.load([declared]);
      // A rule is the way to give a local copy of a schema that a file names by its web address.
      if (loaded.schema !== undefined || ruled === undefined || !isWeb(declared)) return found(loaded, true);
    }
    if (ruled !== undefined) return found(await loader.load([ruled]));
    if (file === undefined || settings.schema === null) return undefined;
    if (loader.missingCatalog !== undefined) return found(loader.missingCatalog);
    const uris = loader.entriesFor(file).map(({ url }) => url);
    return uris.length === 0 ? undefined : found(await loader.load([...new Set(uris)]));
  }

  /** The local file that serves a URI, if there is one. */
  locate(uri: string): string | undefined {
    const loaders = [...this.loaders.values(), new SchemaLoader(this.project.disk, this.options, undefined)];
    return loaders.map(({ sources }) => sources.locate(splitFragment(uri)[0], true)).find((path) => path !== undefined);
  }

  /** Drops every schema and catalogue, and lets downloads that failed be tried again. */
  forget(): void {
    this.loaders.clear();
  }

  /** What loads the schemas of files with these settings. */
  async loaderFor(settings: FileSettings): Promise<SchemaLoader> {
    const { catalog } = this.options;
    const uri = catalog === undefined ? settings.catalog : catalog === null ? undefined : catalogUri(catalog, "");
    const known = this.loaders.get(uri);
    const loader = known?.isCurrent() ? known : new SchemaLoader(this.project.disk, this.options, uri);
    this.loaders.set(uri, loader);
    await loader.ready;
    return loader;
  }
}

function foundSchema(loaded: LoadedSchema, loader: SchemaLoader, isDeclared: boolean): FoundSchema {
  const { uri, schema, problem } = loaded;
  return {
    uri,
    schema,
    problem,
    get needsDownload() {
      return loaded.forbiddenHosts[0];
    },
    check(doc, options) {
      if (schema === undefined && options?.ignore?.includes("unusable-schema")) return [];
      const found = schema?.check(doc, { allowSchemaKey: true, unusable: "warn", ...options });
      return loader.withLocalPlaces(found ?? [unusableWarning(loaded, doc, isDeclared)]);
    },
  };
}

function unusableWarning({ problem, related }: LoadedSchema, doc: Document, isDeclared: boolean): Diagnostic {
  const pointer = isDeclared ? "/$schema" : "";
  const { value } = doc.locate(pointer) ?? { value: { start: doc.position(0), end: doc.position(0) } };
  const range = isDeclared ? value : { start: value.start, end: doc.position(value.start.offset + 1) };
  return { code: "unusable-schema", severity: "warning", message: printable(problem ?? ""), range, pointer, related };
}
