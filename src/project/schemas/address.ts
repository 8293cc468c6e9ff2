// The URIs of schemas and catalogues.
import { isAbsolute, join, resolve, sep } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { Document } from "../../index.js";
import { shortPath } from "../disk.js";

const SCHEMASTORE_CATALOG = "https://www.schemastore.org/api/json/catalog.json";
const SCHEMASTORE_HOSTS = ["www.schemastore.org", "json.schemastore.org"];
const SCHEMASTORE_ADDRESS = /^https?:\/\/(?:www\.|json\.)?schemastore\.org\/([^?]+?)(?:\.json)?$/;

/** A scheme has two letters or more, so `C:\schema.json` is a path. */
function isUri(text: string): boolean {
  return /^[a-z][a-z\d+.-]+:/i.test(text) && URL.canParse(text);
}

export function isWeb(uri: string): boolean {
  return /^https?:/.test(uri);
}

/** The URI of an address, or of a path from a folder. Either may end in a fragment. */
export function uriOf(written: string, folder: string): string {
  if (isUri(written)) return new URL(written).href;
  const [path, fragment] = splitFragment(written);
  return pathToFileURL(resolve(folder, path)).href + fragment;
}

/** The URI of a catalogue that a flag or a setting names. */
export function catalogUri(written: string, folder: string): string {
  if (written === "schemastore") return SCHEMASTORE_CATALOG;
  return isUri(written) ? new URL(written).href : pathToFileURL(resolve(folder, written)).href;
}

/** The URI that a document's `$schema` names. A text that has no folder can name only an absolute one. */
export function declaredUri(doc: Document | undefined, folder: string | undefined): string | undefined {
  const declared = doc?.get("/$schema");
  const reference = declared?.kind === "string" ? declared.value : "";
  if (reference === "" || reference.startsWith("#")) return undefined;
  if (isUri(reference) || (sep === "\\" && isAbsolute(reference))) return uriOf(reference, "");
  const base = folder === undefined ? undefined : pathToFileURL(join(folder, sep)).href;
  return URL.canParse(reference, base) ? new URL(reference, base).href : undefined;
}

/** The fragment keeps its `#`. */
export function splitFragment(uri: string): [document: string, fragment: string] {
  const at = uri.indexOf("#");
  return at < 0 ? [uri, ""] : [uri.slice(0, at), uri.slice(at)];
}

/** The path of a `file:` URI, unless it is on another machine. */
export function pathOf(uri: string): string | undefined {
  try {
    const { host } = new URL(uri);
    return host === "" || host === pathToFileURL(".").host ? fileURLToPath(uri) : undefined;
  } catch {
    return undefined;
  }
}

/** A URI as a message shows it: a local file's is its path. */
export function displayName(uri: string): string {
  const path = pathOf(uri);
  return path === undefined ? uri : shortPath(path) + splitFragment(uri)[1];
}

/** An address, then the others of the same document: SchemaStore has two hosts, and serves with or without `.json`. */
export function synonyms(address: string): string[] {
  const name = SCHEMASTORE_ADDRESS.exec(address)?.[1];
  return name === undefined ? [address] : [address, ...SCHEMASTORE_HOSTS.map((host) => `https://${host}/${name}.json`)];
}

/** The address to download a document from. Many files still name SchemaStore's by HTTP, or on its older host. */
export function preferredAddress(address: string): string {
  return synonyms(address)[1] ?? address;
}

/** The host that `preferredAddress` has in place of this one. */
export function preferredHost(host: string): string {
  return SCHEMASTORE_HOSTS.includes(host) ? SCHEMASTORE_HOSTS[0] : host;
}

export function isLoopback({ hostname }: URL): boolean {
  return /^(?:localhost|127(?:\.\d+){3}|\[::1\])$/.test(hostname);
}
