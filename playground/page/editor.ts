import { json } from "@codemirror/lang-json";
import { foldGutter, foldKeymap } from "@codemirror/language";
import { searchKeymap } from "@codemirror/search";
import { Compartment, type Extension, StateEffect, StateField } from "@codemirror/state";
import {
  Decoration,
  type DecorationSet,
  EditorView,
  highlightSpecialChars,
  keymap,
  lineNumbers,
} from "@codemirror/view";
import type { Dialect, Span } from "jsonspan";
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

export function colourAs(view: EditorView, dialect: Dialect): void {
  view.dispatch({ effects: colouring.reconfigure(colours(dialect)) });
}

export function replaceText(view: EditorView, text: string): void {
  view.dispatch({
    changes: { from: 0, to: view.state.doc.length, insert: text },
    selection: { anchor: 0 },
    scrollIntoView: true,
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
