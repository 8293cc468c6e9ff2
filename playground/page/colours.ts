import { HighlightStyle, syntaxHighlighting } from "@codemirror/language";
import type { Extension } from "@codemirror/state";
import { Decoration, MatchDecorator, ViewPlugin, type ViewUpdate } from "@codemirror/view";
import { tags } from "@lezer/highlight";
import type { Language } from "../worker/records.js";

const STRICT = HighlightStyle.define([
  { tag: tags.propertyName, class: "key" },
  { tag: tags.string, class: "string" },
  { tag: tags.number, class: "number" },
  { tag: tags.bool, class: "boolean" },
  { tag: tags.null, class: "null" },
]);

/** A comment, or else a string or word with the colon that makes it a key. */
const TOKEN = /(\/\/.*|\/\*.*?(?:\*\/|$))|("(?:[^"\\]|\\.)*"?|'(?:[^'\\]|\\.)*'?|[\p{L}\d$_.+-]+)(\s*:)?/gu;

/** CodeMirror's JSON grammar loses its way at a comment, a bare key or a second record, so the rest go token by token. */
export function colours(language: Language): Extension {
  if (language === "json") return syntaxHighlighting(STRICT);
  const tokens = new MatchDecorator({
    regexp: TOKEN,
    decorate(add, from, _to, [, comment, token, colon]) {
      const kind = comment ? "comment" : colon ? "key" : kindOf(token);
      add(from, from + (comment ?? token).length, Decoration.mark({ class: kind }));
    },
  });
  return ViewPlugin.define(
    (view) => ({
      marks: tokens.createDeco(view),
      update(update: ViewUpdate) {
        this.marks = tokens.updateDeco(update, this.marks);
      },
    }),
    { decorations: ({ marks }) => marks },
  );
}

function kindOf(token: string): string {
  if (/^["']/.test(token)) return "string";
  if (/^(?:true|false|null)$/.test(token)) return "boolean";
  return /^(?:[\d.+-]|NaN$|Infinity$)/.test(token) ? "number" : "word";
}
