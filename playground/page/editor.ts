import { defaultKeymap, history, historyKeymap, isolateHistory } from "@codemirror/commands";
import { json } from "@codemirror/lang-json";
import { bracketMatching, foldGutter, foldKeymap, indentOnInput } from "@codemirror/language";
import { lintKeymap } from "@codemirror/lint";
import { searchKeymap } from "@codemirror/search";
import { Compartment, type Extension, StateEffect, StateField, Transaction } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Span } from "jsonspan";
import type { Language } from "../worker/records.js";
import { colours } from "./colours.js";

const colouring = new Compartment();

export function createEditor(parent: HTMLElement, label: string, extensions: Extension): EditorView {
  return new EditorView({
    parent,
    extensions: [
      extensions,
      lineNumbers(),
      foldGutter(),
      highlightSpecialChars(),
      json(),
      colouring.of(colours("json")),
      keymap.of([...searchKeymap, ...foldKeymap]),
      EditorView.lineWrapping,
      EditorView.contentAttributes.of({ "aria-label": label }),
    ],
  });
}

/** What an editor needs if it is to be typed in. */
export function editing(): Extension {
  return [
    history(),
    indentOnInput(),
    bracketMatching(),
    keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
  ];
}

export function colourAs(view: EditorView, language: Language): void {
  view.dispatch({ effects: colouring.reconfigure(colours(language)) });
}

/** Replaces the whole text. That is one step of the history, apart from any typing around it. */
export function replaceText(view: EditorView, text: string, canUndo = true): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
    annotations: canUndo ? isolateHistory.of("full") : Transaction.addToHistory.of(false),
  });
}

/** Spans of an editor's text that wear a CSS class. They move with edits until they are set again. */
export class Marks {
  readonly extension: Extension;
  private readonly change = StateEffect.define<DecorationSet>();

  constructor(private readonly className: string) {
    this.extension = StateField.define<DecorationSet>({
      create: () => Decoration.none,
      update: (marks, { effects, changes }) =>
        effects.find((effect) => effect.is(this.change))?.value ?? marks.map(changes),
      provide: (field) => EditorView.decorations.from(field),
    });
  }

  set(view: EditorView, spans: readonly Span[]): void {
    const mark = Decoration.mark({ class: this.className });
    const fitting = spans.filter(({ start, end }) => start < end && end <= view.state.doc.length);
    const ranges = fitting.map(({ start, end }) => mark.range(start, end));
    view.dispatch({ effects: this.change.of(Decoration.set(ranges, true)) });
  }
}
