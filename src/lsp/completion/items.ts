import { type CompletionItem, CompletionItemKind, CompletionItemTag, InsertTextFormat } from "vscode-languageserver";
import { printable } from "../../index.js";
import type { Client } from "../client.js";
import { toMarkup } from "../markup.js";
import { type Snapshot, shiftEdits } from "../snapshot.js";
import type { Proposal } from "./proposal.js";
import type { Slot } from "./slot.js";
import { escapeSnippet } from "./template.js";

export const MAX_ITEMS = 10_000;
const MAX_LABEL = 200;

/** Makes the function that turns a proposal into the protocol's item. `base` is where the slot's offsets count from. */
export function itemMaker(
  snapshot: Snapshot,
  base: number,
  { kind, span, before, after }: Slot,
  typed: string,
  client: Client,
): (proposal: Proposal, index: number) => CompletionItem {
  // The protocol forbids a further edit that touches the item's own, so such punctuation becomes part of the item.
  const leading = before.filter(({ start }) => start === span.start);
  const trailing = after.filter(({ start }) => start === span.end);
  const others = [...before, ...after].filter((edit) => !leading.includes(edit) && !trailing.includes(edit));
  const [lead, suffix] = [leading, trailing].map((edits) => edits.map(({ text }) => text).join(""));
  const isAtColon = typed === "" && snapshot.text[base + span.start - 1] === ":";
  const prefix = lead !== "" || isAtColon ? `${lead} ` : "";
  const range = snapshot.range(span, base);
  const additionalTextEdits = others.length === 0 ? undefined : snapshot.edits(shiftEdits(base, others));

  return ({ label, value, detail, documentation = [], isDeprecated, isSnippet }, index) => {
    const key = kind === "value" ? "" : spellKey(label, typed, snapshot.dialect === "json5");
    const head = prefix + key + (kind === "entry" ? ": " : "");
    const isWithStops = client.snippets && kind !== "key" && value.snippet !== escapeSnippet(value.text);
    const newText = isWithStops
      ? `${escapeSnippet(head)}${value.snippet}${escapeSnippet(suffix)}`
      : head + (kind === "key" ? "" : value.text) + suffix;
    return {
      label: printable(label.length > MAX_LABEL ? `${label.slice(0, MAX_LABEL)}…` : label) || '""',
      kind:
        kind !== "value"
          ? CompletionItemKind.Property
          : isSnippet
            ? CompletionItemKind.Snippet
            : CompletionItemKind.Value,
      detail: detail && printable(detail),
      documentation: documentation.length === 0 ? undefined : toMarkup(documentation, client.markdownCompletions),
      tags: isDeprecated && client.deprecatedTag ? [CompletionItemTag.Deprecated] : undefined,
      deprecated: isDeprecated && !client.deprecatedTag ? true : undefined,
      sortText: String(index).padStart(String(MAX_ITEMS).length, "0"),
      filterText: filterTextOf(kind === "value" && !isSnippet ? label : JSON.stringify(label), typed),
      insertTextFormat: isWithStops ? InsertTextFormat.Snippet : InsertTextFormat.PlainText,
      textEdit: { range, newText },
      additionalTextEdits,
    };
  };
}

/** In JSON5 a key that was begun without quotes stays so, if it can. */
function spellKey(key: string, typed: string, isJson5: boolean): string {
  return isJson5 && /^[^"']/.test(typed) && /^[A-Za-z_$][\w$]*$/.test(key) ? key : JSON.stringify(key);
}

/** Editors match what is typed against this, so a string has the quote that was typed, or none. */
function filterTextOf(json: string, typed: string): string {
  if (!json.startsWith('"')) return json;
  const quote = /^["']?/.exec(typed)?.[0];
  return `${quote}${json.slice(1, -1)}${quote}` || json;
}
