import { EditorState } from "@codemirror/state";
import type { FormatOptions } from "jsonspan";
import { colourAs, createEditor, replaceText } from "./editor.js";
import { byId, counted } from "./elements.js";
import { offerCopy, offerDownload } from "./files.js";
import { coalesced, type Remote } from "./remote.js";
import type { Source } from "./source.js";

/** Sets up the Formatted tab, and gives the function that brings it up to date. */
export function formattedTab(source: Source, remote: Remote): () => Promise<void> {
  const [layout, indent, width, sortKeys] = ["layout", "indent", "width", "sort-keys"].map(byId<HTMLInputElement>);
  const refresh = outputTab("formatted", source, () => {
    indent.disabled = layout.value === "inline" || layout.value === "compact";
    width.disabled = layout.value !== "fit";
    return remote("format", {
      layout: layout.value as FormatOptions["layout"],
      indent: Number(indent.value) || "tab",
      width: Math.max(1, Math.floor(width.valueAsNumber)) || undefined,
      sortKeys: sortKeys.checked,
    });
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
    const { text, sha256, warning } = await remote("canonicalize");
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
    byId(`${id}-failure`).textContent = hasFailed ? outcome.message : "";
    byId(id).style.visibility = hasFailed ? "hidden" : "";
    for (const button of byId(`${id}-panel`).querySelectorAll<HTMLButtonElement>(".actions button"))
      button.disabled = hasFailed;
    if (outcome === text) return;
    text = hasFailed ? "" : outcome;
    replaceText(view, text);
    colourAs(view, source.dialect);
    byId(`${id}-size`).textContent = hasFailed ? "" : counted(new Blob([text]).size, "byte");
  });
}
