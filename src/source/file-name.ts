/** What a file's name says about its contents. */
export interface FileDescription {
  readonly dialect: "json" | "jsonc" | "json5";
  /** Whether it is JSON Lines. */
  readonly lines: boolean;
  readonly gzip: boolean;
}

/** Files that their own tools read with comments, whatever their ending. */
const JSONC_NAME =
  /\.(?:jsonc|code-workspace|code-snippets|sublime-settings)$|^(?:[jt]sconfig(?:[.-].+)?|\.?devcontainer(?:-feature)?|\.eslintrc|\.babelrc|babel\.config|tslint|typedoc|tsdoc|api-extractor|deno|turbo|language-configuration)\.json$|^\.(?:eslintrc|babelrc|jshintrc|swcrc)$/;

/** The dialect and framing that a file's name or path implies, as the command and the language server read it. */
export function describeFile(path: string): FileDescription {
  const gzip = /\.gz$/i.test(path);
  const [name, folder] = (gzip ? path.slice(0, -3) : path).toLowerCase().split(/[\\/]/).reverse();
  const isJsonc = JSONC_NAME.test(name) || (folder === ".vscode" && name.endsWith(".json"));
  const dialect = name.endsWith(".json5") ? "json5" : isJsonc ? "jsonc" : "json";
  return { dialect, lines: /\.(?:jsonl|ndjson)$/.test(name), gzip };
}
