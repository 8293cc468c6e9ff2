// URI references (RFC 3986). A schema with no address, or a relative one, has relative URIs throughout.

/** A URI without its fragment, and the fragment, which is `""` if there is none. */
export function splitFragment(uri: string): [address: string, fragment: string] {
  const hash = uri.indexOf("#");
  return hash < 0 ? [uri, ""] : [uri.slice(0, hash), uri.slice(hash + 1)];
}

/** Resolves a reference that has no fragment. */
export function resolveUri(base: string, reference: string): string {
  if (reference === "") return base;
  if (URL.canParse(reference)) return new URL(reference).href;
  if (URL.canParse(reference, base)) return new URL(reference, base).href;
  if (reference.startsWith("?")) return base.replace(/\?.*/s, "") + reference;
  const scheme = /^[a-z][a-z\d+.-]*:/i.exec(base)?.[0] ?? "";
  const folder = reference.startsWith("/") ? "" : base.slice(scheme.length, base.lastIndexOf("/") + 1);
  return scheme + removeDotSegments(folder + reference);
}

/** A relative path keeps the `..` segments that it starts with. */
function removeDotSegments(path: string): string {
  const kept: string[] = [];
  for (const segment of path.split("/")) {
    if (segment === ".." && kept.length > 0 && kept.at(-1) !== "..") {
      if (kept.length > 1 || kept[0] !== "") kept.pop();
    } else if (segment !== ".") kept.push(segment);
  }
  return kept.join("/");
}

/** A fragment's text. A `%` that starts no escape stands for itself. */
export function decodeFragment(fragment: string): string {
  try {
    return decodeURIComponent(fragment);
  } catch {
    return fragment;
  }
}
