// Where `$schema` and `$ref` lead. This reads the tree and compiles nothing, so it works in a schema that is half
// written, and in documents such as OpenAPI's that only contain schemas.
import { pathToFileURL } from "node:url";
import { type DocumentLink, type Location, type Position, Range } from "vscode-languageserver";
import {
  type Document,
  describeFile,
  JsonQueryError,
  type JsonString,
  type JsonValue,
  parsePointer,
  type Step,
} from "../index.js";
import { decodeText, pathOf } from "../project/index.js";
import { query } from "../query/index.js";
import { toLspRange } from "./diagnostics.js";
import { readPiece, type Snapshot } from "./snapshot.js";
import type { Workspace } from "./workspace.js";

const MAX_LINKS = 5000;
const REFERENCE_KEYS = ["$ref", "$dynamicRef", "$recursiveRef"];
/** Stands for the address of a document that has none which a reference could be relative to. */
const NO_ADDRESS = "jsonspan-open:/document";

/** A `$ref` or `$schema`, and the way to it from the root. */
interface ReferenceLink {
  readonly value: JsonString;
  readonly steps: readonly Step[];
}

export function documentLinks(snapshot: Snapshot, workspace: Workspace): DocumentLink[] {
  const { doc, text } = snapshot;
  if (doc === undefined) return [];
  const resolver = new Resolver(snapshot, doc, workspace);
  const keys = REFERENCE_KEYS.filter((key) => text.includes(key)).map((key) => `'${key}'`);
  const matches = [...query(doc, "$['$schema']"), ...(keys.length === 0 ? [] : query(doc, `$..[${keys}]`))];
  return matches.slice(0, MAX_LINKS).flatMap(({ value, steps }) => {
    const found = value.kind === "string" && value.span && resolver.resolve({ value, steps });
    if (!found) return [];
    const target = typeof found === "string" ? found : linkTo(found);
    return { range: snapshot.range({ start: value.span.start + 1, end: value.span.end - 1 }), target };
  });
}

export function definition(snapshot: Snapshot, position: Position, workspace: Workspace): Location | null {
  const { doc } = snapshot;
  const pointer = doc?.pointerAt(snapshot.document.offsetAt(position));
  if (doc === undefined || pointer === undefined) return null;
  const [steps, value] = [parsePointer(pointer), doc.get(pointer)];
  if (value?.kind !== "string" || (pointer !== "/$schema" && !REFERENCE_KEYS.includes(String(steps.at(-1)))))
    return null;
  const found = new Resolver(snapshot, doc, workspace).resolve({ value, steps });
  return typeof found === "object" ? found : null;
}

/** Editors read a fragment such as `#L3,5` as a line and a column. */
function linkTo({ uri, range: { start } }: Location): string {
  return start.line === 0 && start.character === 0 ? uri : `${uri}#L${start.line + 1},${start.character + 1}`;
}

/** Resolves the references of one document, and reads each file that they name once. */
class Resolver {
  private readonly own: Resources;
  private readonly files = new Map<string, Resources | undefined>();

  constructor(
    snapshot: Snapshot,
    doc: Document,
    private readonly workspace: Workspace,
  ) {
    this.own = new Resources(snapshot.uri, doc);
  }

  /** A place in a file, or else a web address. No other kind of address is passed on, since some run commands. */
  resolve({ value, steps }: ReferenceLink): Location | string | undefined {
    const { own } = this;
    const byId = steps.at(-1) === "$schema" ? undefined : parseUri(value.value, own.baseAt(steps));
    const byPlace = parseUri(value.value, own.address);
    const inside = byId && own.find(byId);
    if (inside || value.value === "" || value.value.startsWith("#")) return inside;
    for (const uri of [byId, byPlace]) {
      const file = uri && this.open(uri);
      if (uri && file)
        return file.find(new URL(uri.hash, file.address)) ?? { uri: file.uri, range: Range.create(0, 0, 0, 0) };
    }
    const address = byId ?? byPlace;
    return address !== undefined && /^https?:$/.test(address.protocol) ? address.href : undefined;
  }

  private open(uri: URL): Resources | undefined {
    const address = withoutFragment(uri);
    if (!this.files.has(address)) this.files.set(address, this.read(address));
    return this.files.get(address);
  }

  /** An open document is taken as it stands in the editor. */
  private read(address: string): Resources | undefined {
    const { workspace } = this;
    const path = pathOf(address) ?? workspace.schemas.locate(address);
    if (path === undefined) return undefined;
    const open = workspace.snapshotOfFile(path);
    if (open?.doc !== undefined) return new Resources(open.uri, open.doc);
    const bytes = workspace.project.disk.read(path);
    const dialect = describeFile(path).dialect === "json5" ? "json5" : "jsonc";
    const doc = bytes && readPiece(0, decodeText(bytes), { dialect }).doc;
    return doc && new Resources(pathToFileURL(path).href, doc);
  }
}

/** The places in a document that an address can name: by its file, by an `$id`, by an anchor or by a pointer. */
class Resources {
  readonly address: string;
  private named: Map<string, readonly Step[]> | undefined;

  constructor(
    readonly uri: string,
    private readonly doc: Document,
  ) {
    this.address = URL.canParse("a", uri) ? withoutFragment(new URL(uri)) : NO_ADDRESS;
  }

  /** The address that a reference is relative to, as the `$id`s on the way to it leave it. */
  baseAt(steps: readonly Step[]): string {
    let base = this.address;
    let value: JsonValue | undefined = this.doc.root;
    for (const step of steps) {
      const id = value?.kind === "object" ? value.get(this.idKey) : undefined;
      if (id?.kind === "string") base = parseUri(id.value, base)?.href ?? base;
      value = value?.kind === "object" ? value.get(String(step)) : value?.asItems()[Number(step)];
    }
    return base;
  }

  find(uri: URL): Location | undefined {
    this.named ??= this.index();
    const isPointer = /^(?:#\/|$)/.test(uri.hash);
    const resource = this.named.get(isPointer ? withoutFragment(uri) : uri.href);
    const place = resource && this.locate(resource, isPointer ? uri.hash.slice(1) : "");
    if (place === undefined) return undefined;
    const { start, end } = place.key ?? place.value;
    return { uri: this.uri, range: toLspRange({ start, end: place.key ? end : start }) };
  }

  /** The keyword that names a schema: `id` in draft 4, and `$id` since. */
  private get idKey(): string {
    const draft = this.doc.get("/$schema");
    return draft?.kind === "string" && draft.value.includes("draft-04") ? "id" : "$id";
  }

  private locate(resource: readonly Step[], fragment: string): ReturnType<Document["locate"]> {
    try {
      return this.doc.locate([...resource, ...parsePointer(decodeURIComponent(fragment))]);
    } catch (error) {
      if (error instanceof URIError || error instanceof JsonQueryError) return undefined;
      throw error;
    }
  }

  private index(): Map<string, readonly Step[]> {
    const named = new Map<string, readonly Step[]>([[this.address, []]]);
    const rootBase = withoutFragment(new URL(this.baseAt([""])));
    for (const { value, steps } of query(this.doc, `$..['${this.idKey}','$anchor','$dynamicAnchor']`).slice(
      0,
      MAX_LINKS,
    )) {
      if (value.kind !== "string") continue;
      const base = this.baseAt(steps);
      const uri = parseUri(steps.at(-1) === this.idKey ? base : `#${value.value}`, base);
      if (uri === undefined) continue;
      named.set(uri.hash === "" ? withoutFragment(uri) : uri.href, steps.slice(0, -1));
      // An anchor in the root resource can be reached through the file's own address too.
      if (uri.hash !== "" && withoutFragment(uri) === rootBase) named.set(this.address + uri.hash, steps.slice(0, -1));
    }
    return named;
  }
}

function parseUri(reference: string, base: string): URL | undefined {
  return URL.canParse(reference, base) ? new URL(reference, base) : undefined;
}

function withoutFragment({ href }: URL): string {
  return href.replace(/#.*/, "");
}
