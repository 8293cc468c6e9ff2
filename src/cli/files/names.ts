import { describeFile } from "../../index.js";

/** Whether a file's name says that it holds JSON: by its ending, or by being well known. */
export function hasJsonName(path: string): boolean {
  if (/\.json(?:\.gz)?$/i.test(path)) return true;
  const { dialect, lines } = describeFile(path);
  return lines || dialect !== "json";
}

/** JSON by their own specifications, but not searched for: they are often large or generated, so a project must ask. */
const OTHER_JSON =
  /\.(?:geojson|topojson|ipynb|har|webmanifest|jsonld|gltf|avsc|sarif|arb|importmap|mcmeta|tfstate|xcstrings|asmdef|uplugin|uproject)$|(?<=^|[\\/])(?:composer|pipfile|flake|deno)\.lock$/i;

/** The ending or the name of such a file. */
export function otherJsonKind(path: string): string | undefined {
  return OTHER_JSON.exec(path)?.[0];
}
