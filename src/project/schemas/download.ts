// The only code in jsonspan that uses the network.
import { check } from "../../index.js";
import { isLoopback, preferredAddress, preferredHost } from "./address.js";
import { type Download, DownloadCache, defaultCacheFolder } from "./cache.js";

/** What only the user may ask for: none of this comes from a project's files. */
export interface DownloadOptions {
  /** Whether the network may be used. Without it, only what is in the cache can be had. */
  readonly download?: boolean;
  /** Hosts to download from besides the catalogue's. One with no port stands for any port. */
  readonly allowHosts?: readonly string[];
  /** What messages call the options that the user can give. By default, the command's flags. */
  readonly hints?: typeof FLAGS;
  readonly cacheFolder?: string;
  readonly fetch?: typeof fetch;
  readonly bounds?: Partial<typeof BOUNDS>;
}

/** For each document, but for `documents`, which stops a chain of references that never ends. */
const BOUNDS = { bytes: 16 * 1024 * 1024, milliseconds: 15_000, redirects: 5, documents: 1000 };
const FLAGS = { download: "--download", allowHosts: "--allow-host", schemaMap: "--schema-map" };
const REDIRECTS = [301, 302, 303, 307, 308];
const NOT_MODIFIED = 304;

/** A download needs the user's permission. */
export class PermissionError extends Error {
  constructor(
    readonly host: string,
    message: string,
  ) {
    super(message);
  }
}

/** Gets documents for one catalogue, whose hosts it may use. It asks for each address once, even if that fails. */
export class Downloader {
  readonly cache: DownloadCache;
  readonly hints: typeof FLAGS;
  private readonly bounds: typeof BOUNDS;
  private readonly catalogHosts = new Set<string>();
  private readonly requests = new Map<string, Promise<Download>>();
  /** Hosts that let a request time out. Waiting as long again for each of their documents would stall a run. */
  private readonly silentHosts = new Set<string>();

  constructor(private readonly options: DownloadOptions) {
    this.cache = new DownloadCache(options.cacheFolder ?? defaultCacheFolder());
    this.hints = options.hints ?? FLAGS;
    this.bounds = { ...BOUNDS, ...options.bounds };
  }

  /** Allows the host of a catalogue, or of one of its schemas. */
  allow(address: string): void {
    this.catalogHosts.add(preferredHost(new URL(address).host));
  }

  /** A document from the cache, however old. */
  cached(address: string): Download {
    const url = new URL(preferredAddress(address));
    const kept = this.cache.get(url.href);
    if (kept !== undefined) return kept;
    const { download, allowHosts, schemaMap } = this.hints;
    if (!isSecure(url))
      throw new Error(`only HTTPS is downloaded; try another address, or use a copy with ${schemaMap}`);
    const needed = this.isAllowed(url) ? download : `${download} and ${allowHosts} ${url.host}`;
    throw new PermissionError(url.host, `the network is off; allow it with ${needed}, or use a copy with ${schemaMap}`);
  }

  /** A document that is up to date if the network allows, or else the one in the cache. */
  async get(address: string): Promise<Download> {
    if (!this.options.download) return this.cached(address);
    const { href } = new URL(preferredAddress(address));
    const request = this.requests.get(href) ?? this.refresh(href);
    this.requests.set(href, request);
    return request;
  }

  private async refresh(address: string): Promise<Download> {
    const kept = this.cache.get(address);
    if (kept !== undefined && Date.now() < kept.freshUntil) return kept;
    try {
      if (this.requests.size >= this.bounds.documents) {
        throw new Error(`${this.bounds.documents} documents were asked for already, which is the limit`);
      }
      const download = await this.follow(new URL(address), kept);
      this.cache.set(address, download);
      return download;
    } catch (error) {
      if (kept !== undefined) return kept;
      if (error instanceof PermissionError) throw error;
      throw new Error(`${(error as Error).message}; try another address, or use a copy with ${this.hints.schemaMap}`);
    }
  }

  private async follow(first: URL, kept: Download | undefined): Promise<Download> {
    const { bytes, milliseconds, redirects } = this.bounds;
    const signal = AbortSignal.timeout(milliseconds);
    let url = first;
    try {
      for (let hop = 0; hop <= redirects; hop++) {
        this.checkPermission(url, hop > 0);
        const earlier = kept?.uri === url.href ? kept : undefined;
        const request = { headers: headersFor(earlier), redirect: "manual", signal } as const;
        const response = await (this.options.fetch ?? fetch)(url, request);
        if (response.status === 200) return await received(url, response, bytes);
        await response.body?.cancel();
        if (response.status === NOT_MODIFIED && earlier) return { ...earlier, freshUntil: freshUntil(response) };
        const location = REDIRECTS.includes(response.status) ? response.headers.get("location") : null;
        if (location === null) throw new Error(`the server answered with status ${response.status}`);
        url = new URL(location, url);
        url.hash = "";
      }
      throw new Error(`the server redirected more than ${redirects} times`);
    } catch (error) {
      if (signal.aborted) this.silentHosts.add(url.host);
      if (this.silentHosts.has(url.host)) throw new Error(`${url.host} took more than ${milliseconds / 1000} s`);
      if (!(error instanceof TypeError)) throw error;
      // Node's fetch says only "fetch failed", and gives the reason as the cause.
      const { message, code } = (error.cause ?? error) as NodeJS.ErrnoException;
      throw new Error(`the download failed (${message || code})`);
    }
  }

  private checkPermission(url: URL, isRedirect: boolean): void {
    if (!isSecure(url)) throw new Error(`only HTTPS is downloaded, and not ${url.href}`);
    if (this.silentHosts.has(url.host)) throw new Error("timed out");
    if (this.isAllowed(url)) return;
    const subject = isRedirect ? `it redirects to ${url.host}, which` : url.host;
    throw new PermissionError(
      url.host,
      `${subject} is not an allowed host; allow it with ${this.hints.allowHosts} ${url.host}`,
    );
  }

  private isAllowed({ host, hostname }: URL): boolean {
    const isListed = (listed: string): boolean =>
      [host, hostname].map(preferredHost).includes(preferredHost(listed.toLowerCase()));
    return this.catalogHosts.has(preferredHost(host)) || (this.options.allowHosts ?? []).some(isListed);
  }
}

function isSecure(url: URL): boolean {
  return url.protocol === "https:" || (url.protocol === "http:" && isLoopback(url));
}

function headersFor(kept: Download | undefined): Record<string, string> {
  return {
    accept: "application/schema+json, application/json, */*;q=0.1",
    "user-agent": "jsonspan",
    ...(kept?.etag && { "if-none-match": kept.etag }),
    ...(kept?.lastModified && { "if-modified-since": kept.lastModified }),
  };
}

/** Bytes are counted as they are unpacked. A page that is not JSON, as from a proxy, must not replace a good copy. */
async function received(url: URL, response: Response, mostBytes: number): Promise<Download> {
  const chunks: Uint8Array[] = [];
  let length = 0;
  for await (const chunk of response.body ?? []) {
    length += chunk.length;
    if (length > mostBytes) throw new Error(`it is larger than ${mostBytes} bytes, which is the limit`);
    chunks.push(chunk);
  }
  const text = Buffer.concat(chunks);
  const error = check(text, { dialect: "json5", limits: { maxDiagnostics: 1 } }).find((it) => it.severity === "error");
  if (error !== undefined) throw new Error(`what the server sent is not JSON: ${error.message}`);
  const [etag, lastModified] = ["etag", "last-modified"].map((name) => response.headers.get(name) ?? undefined);
  return { uri: url.href, text, etag, lastModified, freshUntil: freshUntil(response) };
}

/** RFC 9111 §4.2. With no `max-age`, the server is asked on each run. */
function freshUntil({ headers }: Response): number {
  const control = headers.get("cache-control") ?? "";
  const lifetime = /\bno-(?:cache|store)\b/i.test(control) ? 0 : Number(/\bmax-age=(\d+)/i.exec(control)?.[1] ?? 0);
  return lifetime === 0 ? 0 : Date.now() + 1000 * (lifetime - (Number(headers.get("age")) || 0));
}
