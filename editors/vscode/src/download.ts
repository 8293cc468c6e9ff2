import { ConfigurationTarget, type ExtensionContext, window, workspace } from "vscode";

const ASKED = "askedToDownload";

/** Asks whether schemas may be downloaded, unless that was ever asked or the settings say. `host` is the first need. */
export async function askToDownload({ globalState }: ExtensionContext, host: string): Promise<void> {
  const settings = workspace.getConfiguration("jsonspan");
  const isDecided =
    settings.inspect("download")?.globalValue !== undefined ||
    workspace.getConfiguration("json").inspect("schemaDownload.enable")?.globalValue === false;
  if (isDecided || !workspace.isTrusted || globalState.get(ASKED)) return;
  void globalState.update(ASKED, true);
  // A notification's text may hold links, and a document chose the host.
  const name = host.replace(/[^\w.:-]/g, "");
  const answer = await window.showInformationMessage(
    `This file has a schema at ${name}. May jsonspan download schemas from there, from SchemaStore's catalogue, and from the hosts that your extensions name?`,
    "Allow",
    "Never",
  );
  if (answer === undefined) return;
  if (answer === "Allow") {
    const hosts = new Set([...settings.get<string[]>("allowHosts", []), host]);
    await settings.update("allowHosts", [...hosts], ConfigurationTarget.Global);
  }
  await settings.update("download", answer === "Allow", ConfigurationTarget.Global);
}
