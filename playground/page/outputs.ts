import { EditorState } from "@codemirror/state";
import type { FormatOptions } from "jsonspan";
import { colourAs, createEditor, replaceText } from "./editor.js";
import { byId, counted } from "./elements.js";
import { offerCopy, offerDownload } from "./files.js";
import { coalesced, type Remote } from "./remote.js";
import type { Source } from "./source.js";

/** What the Formatted tab's controls ask for. */
export function formatOptions(): FormatOptions {
  const [layout, indent, width, sortKeys] = ["layout", "indent", "width", "sort-keys"].map(byId<HTMLInputElement>);
  return {
    layout: layout.value as FormatOptions["layout"],
    indent: Number(indent.value) || "tab",
    width: Math.max(1, Math.floor(width.valueAsNumber)) || undefined,
    sortKeys: sortKeys.checked,
  };
}

/** Sets up the Formatted tab, and gives the function that brings it up to date. */
export function formattedTab(source: Source, remote: Remote): () => Promise<void> {
  const refresh = outputTab("formatted", source, () => {
    const options = formatOptions();
    const isOneLine = source.language === "jsonl" || options.layout === "inline" || options.layout === "compact";
    byId<HTMLInputElement>("indent").disabled = isOneLine;
    byId<HTMLInputElement>("width").disabled = isOneLine || options.layout !== "fit";
    return remote("format", source.text, source.language, options);
  });
  byId("layout-controls").oninput = refresh;
  return refresh;
}

/** The same for the Canonical tab. */
export function canonicalTab(source: Source, remote: Remote): () => Promise<void> {
  const digest = byId("digest");
  offerCopy("digest", () => digest.textContent);
  return outputTab("canonical", source, async () => {
    digest.textContent = byId("rounding").textContent = "";
    const { text, sha256, warning } = await remote("canonicalize", source.text, source.language);
    byId("rounding").textContent = warning;
    digest.textContent = sha256;
    return text;
  });
}

/** A read-only editor that shows what `produce` gives, or why it gave nothing. */
function outputTab(id: string, source: Source, produce: () => Promise<string>): () => Promise<void> {
  const view = createEditor(byId(id), `The ${id} text`, EditorState.readOnly.of(true));
  let text = "";
  const fileName = (): string => source.name.replace(/(\.\w+)?$/, `.${id}$1`);
  offerCopy(id, () => text);
  offerDownload(id, () => text, fileName);
  return coalesced(async () => {
    const outcome = await produce().catch((error: Error) => error);
    const hasFailed = outcome instanceof Error;
    byId(`${id}-error`).textContent = hasFailed ? outcome.message : "";
    byId(id).style.visibility = hasFailed ? "hidden" : "";
    for (const button of byId(`${id}-panel`).querySelectorAll<HTMLButtonElement>(".actions button"))
      button.disabled = hasFailed;
    if (outcome === text) return;
    text = hasFailed ? "" : outcome;
    replaceText(view, text, false);
    colourAs(view, source.language);
    byId(`${id}-size`).textContent = hasFailed ? "" : counted(new Blob([text]).size, "byte");
  });
}
