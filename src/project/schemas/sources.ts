// Where the text of a schema comes from: a file, a folder that stands for a web address, the cache, or a download.
import { dirname, join, posix, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Input } from "../../index.js";
import type { Referrer } from "../../schema/index.js";
import { type Disk, isInside, shortPath } from "../disk.js";
import { isLoopback, isWeb, pathOf, preferredAddress, synonyms } from "./address.js";
import { Catalog } from "./catalog.js";
import { Downloader, type DownloadOptions, PermissionError } from "./download.js";

/** How addresses are served. */
export interface SourceOptions extends DownloadOptions {
  /** Folders that stand for the addresses that start with a prefix. */
  readonly schemaMap?: readonly { readonly prefix: string; readonly folder: string }[];
  /** Asked first for every URI, by an editor that has schemas of its own. */
  readonly texts?: (uri: string) => string | undefined | Promise<string | undefined>;
}

/** A document, and the URI that its own references are relative to. */
export interface FetchedSchema {
  readonly uri: string;
  readonly text: Input;
}

/** The files that were looked for, each with its `Disk.stamp`. A change to any of them may change the result. */
export type Stamps = Map<string, string | undefined>;

/** Serves the URIs of one catalogue's schemas. A method that cannot give a text throws an error that says why. */
export class Sources {
  catalog: Catalog | undefined;
  private readonly downloader: Downloader;

  constructor(
    private readonly disk: Disk,
    private readonly options: SourceOptions,
  ) {
    this.downloader = new Downloader(options);
  }

  /** Whether `read` may wait for something. If not, `readNow` gives the same. */
  get mayWait(): boolean {
    return this.options.download === true || this.options.texts !== undefined;
  }

  /** Reads the catalogue, and allows its hosts. A catalogue from the web cannot allow a loopback host. */
  async openCatalog(uri: string, stamps: Stamps): Promise<void> {
    this.allow(uri);
    const { uri: base, text } = await this.read(uri, undefined, stamps);
    this.catalog = new Catalog(base, text);
    const isNear = !isWeb(base) || isLoopback(new URL(base));
    for (const { url } of this.catalog.entries) if (isNear || !isLoopback(new URL(url))) this.allow(url);
  }

  /** Allows downloads from the host of an address that the user gave. */
  allow(uri: string): void {
    if (isWeb(uri)) this.downloader.allow(uri);
  }

  async read(uri: string, referrer: Referrer | undefined, stamps: Stamps): Promise<FetchedSchema> {
    checkReferrer(uri, referrer);
    // An editor's schema may refer to local files, so one from the web must not reach it.
    const mayAskEditor = referrer === undefined || !isWeb(referrer.uri) || isWeb(uri);
    const text = mayAskEditor ? await this.options.texts?.(uri) : undefined;
    if (text !== undefined) return { uri, text };
    return this.fromDisk(uri, referrer, stamps) ?? this.downloader.get(uri).catch((error) => this.fail(uri, error));
  }

  readNow(uri: string, referrer: Referrer | undefined, stamps: Stamps): FetchedSchema {
    checkReferrer(uri, referrer);
    const local = this.fromDisk(uri, referrer, stamps);
    try {
      return local ?? this.downloader.cached(uri);
    } catch (error) {
      this.fail(uri, error as Error);
    }
  }

  /** The file that serves a URI. With `orCached`, that may be the cache's. */
  locate(uri: string, orCached: boolean): string | undefined {
    const cached = orCached && isWeb(uri) ? [this.downloader.cache.pathOf(preferredAddress(uri))] : [];
    const paths = [...this.copiesOf(uri).map(({ path }) => path), ...cached];
    return pathOf(uri) ?? paths.find((path) => this.disk.hasFile(path));
  }

  /** Gives nothing only for a web address, which the cache or the network may have. */
  private fromDisk(uri: string, referrer: Referrer | undefined, stamps: Stamps): FetchedSchema | undefined {
    const copies = this.copiesOf(uri);
    const paths = [pathOf(uri), ...(referrer === undefined ? [] : besideReferrer(uri, referrer))];
    const files = withJsonEnding(paths.filter((path) => path !== undefined));
    for (const { path, base } of [...copies, ...files.map((path) => ({ path, base: pathToFileURL(path).href }))]) {
      stamps.set(path, this.disk.stamp(path));
      const text = this.disk.read(path);
      if (text !== undefined) return { uri: base, text };
    }
    if (this.disk.isConfined) throw new Error("it is no file of this workspace, which is not trusted");
    if (isWeb(uri)) return undefined;
    const missing = copies[0]?.path ?? files[0];
    const { schemaMap } = this.downloader.hints;
    if (missing === undefined) throw new Error(`it is neither a file nor on the web; use a copy with ${schemaMap}`);
    const advice = missing.split(sep).includes("node_modules") ? "install its package" : "add it, or correct the path";
    throw new Error(`there is no file ${shortPath(missing)}; ${advice}`);
  }

  /** Throws why an address could not be downloaded, after where a copy of it was expected. */
  private fail(uri: string, error: Error): never {
    const [copy] = this.copiesOf(uri);
    if (copy === undefined) throw error;
    const message = `there is no file ${shortPath(copy.path)}, and ${error.message}`;
    throw error instanceof PermissionError ? new PermissionError(error.host, message) : new Error(message);
  }

  /** The files that may stand for an address: by the longest prefix that is mapped, then as vendored. */
  private copiesOf(uri: string): { path: string; base: string }[] {
    const maps = (this.options.schemaMap ?? []).toSorted((a, b) => b.prefix.length - a.prefix.length);
    const mapped = synonyms(uri).flatMap((address) =>
      maps.flatMap(({ prefix, folder }) =>
        address.startsWith(prefix) ? below(folder, address.slice(prefix.length)) : [],
      ),
    );
    const copies = withJsonEnding(mapped).map((path) => ({ path, base: uri }));
    if (this.catalog?.vendored === undefined || !isWeb(uri)) return copies;
    const { path, redirect } = Object(this.catalog.vendored.files[preferredAddress(uri)]);
    const vendored = typeof path === "string" ? below(dirname(pathOf(this.catalog.uri) ?? ""), path) : [];
    const base = typeof redirect === "string" && isWeb(redirect) ? redirect : uri;
    return [...copies, ...vendored.map((file) => ({ path: file, base }))];
  }
}

/** Refuses a local file to a schema from the web. That goes for a copy of one too, so that vendoring changes no result. */
function checkReferrer(uri: string, referrer: Referrer | undefined): void {
  if (referrer === undefined || !isWeb(referrer.uri) || !/^file:/.test(uri)) return;
  throw new Error("a schema from the web cannot refer to a local file");
}

/** The path that the rest of an address names in a folder, unless it leads out of the folder. */
function below(folder: string, rest: string): string[] {
  try {
    const path = join(resolve(folder), decodeURIComponent(rest));
    return isInside(resolve(folder), path) ? [path] : [];
  } catch {
    return [];
  }
}

function withJsonEnding(paths: readonly string[]): string[] {
  return [...paths, ...paths.filter((path) => !path.endsWith(".json")).map((path) => `${path}.json`)];
}

/**
 * A local schema with a web address as its `$id` is taken to lie on disk as it does on the web, so the way from its
 * address to the target's is also the way from its file to the target's.
 */
function besideReferrer(target: string, { uri, id, reference }: Referrer): (string | undefined)[] {
  if (pathOf(uri) === undefined) return [];
  const ways = [reference];
  if (URL.canParse(id) && URL.canParse(target)) {
    const [from, to] = [new URL(id), new URL(target)];
    const isSameSite = from.protocol === to.protocol && from.host === to.host && to.pathname.startsWith("/");
    if (isSameSite) ways.push(`./${posix.relative(from.pathname.replace(/[^/]*$/, ""), to.pathname)}`);
  }
  return ways.map((way) => (URL.canParse(way, uri) ? pathOf(new URL(way, uri).href) : undefined));
}
