// Catalogues in SchemaStore's format, and the `fileMatch` globs that they share with VS Code.
import { sep } from "node:path";
import picomatch from "picomatch";
import { type Input, parse } from "../../index.js";
import { isWeb } from "./address.js";

/** One schema of a catalogue. Its `url` is absolute. */
export interface CatalogEntry {
  readonly name?: string;
  readonly fileMatch: readonly string[];
  readonly url: string;
}

/** What `schemas vendor` adds to the catalogue that it writes, under the key `vendored`. */
export interface Vendored {
  /** The catalogue that the entries were taken from, as a URI reference. */
  readonly from?: string;
  /** By address: the copy's path from the catalogue's folder, and the address that a redirect led to. */
  readonly files: Readonly<Record<string, { readonly path: string; readonly redirect?: string }>>;
}

const AFTER_LAST_WILDCARD = /[^*?[\]{}()!\\]*$/;

export class Catalog {
  readonly entries: readonly CatalogEntry[];
  readonly vendored: Vendored | undefined;
  private readonly matchers: readonly ((path: string) => string | undefined)[];

  /** Entries that make no sense are left out, so that one does not spoil a catalogue that the user cannot mend. */
  constructor(
    readonly uri: string,
    text: Input,
  ) {
    const { schemas, vendored } = Object(parse(text, { dialect: "jsonc" }).toJS());
    if (!Array.isArray(schemas)) throw new Error('it has no list of "schemas", so it is not in SchemaStore\'s format');
    this.entries = schemas.flatMap((entry) => entryOf(Object(entry), uri) ?? []);
    this.vendored = !isWeb(uri) && vendored?.files instanceof Object ? vendored : undefined;
    this.matchers = this.entries.map(({ fileMatch }) => lastMatch(fileMatch));
  }

  /**
   * The entries for a file, given by its absolute path: those whose glob says most about it, so that `tsconfig.app.json`
   * outranks `*.app.json`. There are several only for a name such as `manifest.json`, which unrelated tools share.
   */
  entriesFor(path: string): CatalogEntry[] {
    const file = withSlashes(path);
    const scores = this.matchers.map((match) => match(file)?.replace(/\*\*\/|[*?]/g, "").length ?? -1);
    const best = scores.reduce((a, b) => Math.max(a, b), 0);
    return this.entries.filter((_, at) => scores[at] === best);
  }
}

/** A downloaded catalogue can name only what is on the web. */
function entryOf({ name, fileMatch, url }: Record<string, unknown>, base: string): CatalogEntry | undefined {
  if (typeof url !== "string" || !URL.canParse(url, base)) return undefined;
  const { href } = new URL(url, base);
  if (isWeb(base) && !isWeb(href)) return undefined;
  const globs = Array.isArray(fileMatch) ? fileMatch.filter((glob) => typeof glob === "string" && glob !== "") : [];
  return { name: typeof name === "string" ? name : undefined, fileMatch: globs, url: href };
}

/** Whether the last of some `fileMatch` globs to match the end of a path is not negated. */
export function fileMatcher(globs: readonly string[]): (path: string) => boolean {
  const match = lastMatch(globs);
  return (path) => match(withSlashes(path)) !== undefined;
}

/** SchemaStore has thousands of globs, so each is compiled only for a path that ends as it does. */
function lastMatch(globs: readonly string[]): (path: string) => string | undefined {
  const rules = globs.map((written) => {
    const isNegated = /^!(?!\()/.test(written);
    const glob = written.slice(isNegated ? 1 : 0).replace(/^(?:\*\*|\.)?\//, "");
    const ending = AFTER_LAST_WILDCARD.exec(glob.slice(-64))?.[0] ?? "";
    let compiled: picomatch.Matcher | undefined;
    const matches = (path: string): boolean => {
      if (!path.endsWith(ending)) return false;
      compiled ??= picomatch(`**/${glob}`, { dot: true, windows: false });
      return compiled(path.replace(/^\/+/, ""));
    };
    return { glob, isNegated, matches };
  });
  return (path) => {
    const rule = rules.findLast(({ matches }) => matches(path));
    return rule === undefined || rule.isNegated ? undefined : rule.glob;
  };
}

function withSlashes(path: string): string {
  return sep === "/" ? path : path.replaceAll(sep, "/");
}
