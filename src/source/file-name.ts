/** What a file's name says about its contents. */
export interface FileDescription {
  /** The grammar: by the file's ending, or `"jsonc"` for a well-known file that may hold comments. */
  readonly dialect: "json" | "jsonc" | "json5";
  /** Whether it is JSON Lines. */
  readonly lines: boolean;
  /** Whether it is compressed with gzip. */
  readonly gzip: boolean;
}

/** The names of files that their own tools read with comments, in lower case. */
const JSONC_NAMES: readonly RegExp[] = [
  /\.(?:jsonc|hujson|code-workspace|code-snippets|sublime_metrics|sublime_session)$/,
  /\.sublime-(?:build|color-scheme|commands|completions|keymap|macro|menu|mousemap|project|settings|theme|workspace)$/,
  // Compilers, build tools and package managers.
  /^(?:[jt]sconfig(?:[.-].+)?|typescript|babel\.config|jest\.config|nx|project|turbo|deno|jsr|wrangler)\.json$/,
  /^(?:rush|rush-project|heft|api-extractor|api-documenter|typedoc|tsdoc|appsettings(?:\..+)?|launchsettings)\.json$/,
  /^(?:bun\.lock|\.ember-cli|\.swcrc|\.babelrc(?:\.json)?)$/,
  // Linters and formatters.
  /^(?:jsonspan|tslint|\.?dprint|\.?cspell|\.oxlintrc|\.oxfmtrc|\.markdownlint|pyrightconfig)\.json$/,
  /^\.(?:eslintrc|hintrc|jshintrc|jscsrc)(?:\.json)?$/,
  // Editors.
  /^(?:\.?devcontainer(?:-feature)?|launch|keybindings|argv)\.json$/,
  /(?:language-configuration|color-theme|icon-theme)\.json$/,
];

/** The same as one expression, which is compiled and run several times sooner. */
let anyJsoncName: RegExp | undefined;

/**
 * Folders in which every `.json` file may hold comments. A name as plain as `settings.json` or `tasks.json` says nothing
 * by itself: many programs that use one read strict JSON.
 */
const JSONC_FOLDER =
  /(?:^|\/)(?:\.vscode|\.cursor|\.zed|\.config\/zed|config\/rush|(?:code|code - insiders|vscodium|cursor)\/user(?:\/snippets)?)$/;

/** The dialect and framing that a file's name or path implies, as the command and the language server read it. */
export function describeFile(path: string): FileDescription {
  const gzip = /\.gz$/i.test(path);
  const plain = (gzip ? path.slice(0, -3) : path).toLowerCase().replaceAll("\\", "/");
  const slash = plain.lastIndexOf("/");
  const name = plain.slice(slash + 1);
  anyJsoncName ??= new RegExp(JSONC_NAMES.map(({ source }) => source).join("|"));
  const isJsonc =
    anyJsoncName.test(name) || (slash > 0 && name.endsWith(".json") && JSONC_FOLDER.test(plain.slice(0, slash)));
  const dialect = name.endsWith(".json5") ? "json5" : isJsonc ? "jsonc" : "json";
  return { dialect, lines: /\.(?:jsonl|ndjson)$/.test(name), gzip };
}
