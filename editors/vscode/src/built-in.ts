// VS Code's own JSON extension runs beside this one. package.json turns off its validation and downloads, and makes ours
// the default formatter. No setting turns off the rest of it.
import { commands, type ExtensionContext, extensions, type TextDocument, window } from "vscode";
import type { Middleware } from "vscode-languageclient/node";

const NAME = "json-language-features";
const BUILT_IN = `vscode.${NAME}`;
const ITS_LANGUAGES = ["json", "jsonc", "snippets"];
const MENTIONED = "mentionedBuiltIn";

function isServedByBuiltIn({ languageId }: TextDocument): boolean {
  return ITS_LANGUAGES.includes(languageId) && extensions.getExtension(BUILT_IN) !== undefined;
}

/** VS Code would show two outlines. It merges folds, links and colours that have the same range. */
export const yieldToBuiltIn: Middleware = {
  provideDocumentSymbols: (document, token, next) => (isServedByBuiltIn(document) ? undefined : next(document, token)),
};

/** Says once how to be rid of the doubled completions and hovers. */
export async function mentionBuiltIn({ globalState }: ExtensionContext): Promise<void> {
  if (extensions.getExtension(BUILT_IN) === undefined || globalState.get(MENTIONED)) return;
  void globalState.update(MENTIONED, true);
  const answer = await window.showInformationMessage(
    'jsonspan now checks and formats JSON. Some completions and hovers come twice until you disable the built-in "JSON Language Features".',
    "Show It",
  );
  if (answer !== undefined) await commands.executeCommand("workbench.extensions.search", `@builtin ${NAME}`);
}
