import { undoDepth } from "@codemirror/commands";
import { setDiagnosticsEffect } from "@codemirror/lint";
import { Compartment, type Extension } from "@codemirror/state";
import { EditorView, placeholder, type ViewUpdate } from "@codemirror/view";
import type { Span } from "jsonspan";
import { jsonLinter } from "../../examples/codemirror-linter.js";
import type { Language } from "../worker/records.js";
import { colourAs, createEditor, editing, Marks, replaceText } from "./editor.js";
import { byId } from "./elements.js";
import type { Remote } from "./remote.js";
import type { Work } from "./storage.js";

/** The editor that holds the user's text. The worker gets that text whenever the linter runs. */
export class Source {
  readonly view: EditorView;
  /** Called when the text, its name or its language changes. */
  onEdited: () => void = () => {};
  /** Called when the worker has the text as it now is, and its diagnostics are on show. */
  onChecked: () => void = () => {};
  /** Called when the cursor moves in a text that has been checked. */
  onMoved: () => void = () => {};
  /** Whether the worker has the text as it now is. */
  private isChecked = false;
  private readonly languages = byId<HTMLSelectElement>("dialect");
  private readonly linting = new Compartment();
  private readonly marks = { lit: new Marks("lit"), match: new Marks("match"), comment: new Marks("comment") };

  constructor(private readonly remote: Remote) {
    this.view = createEditor(byId("source"), "JSON text", [
      editing(),
      placeholder("Type or paste JSON, or drop a file"),
      this.linting.of(this.linter()),
      Object.values(this.marks).map(({ extension }) => extension),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.onEdited()),
      // Dispatching is not allowed during an update.
      EditorView.updateListener.of((update) => queueMicrotask(() => this.follow(update))),
    ]);
    this.languages.onchange = () => this.applyLanguage();
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  get language(): Language {
    return this.languages.value as Language;
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  get name(): string {
    return byId("file-name").textContent;
  }

  open({ name, text, language }: Omit<Work, "schema">, canUndo: boolean): void {
    byId("file-name").textContent = name;
    this.languages.value = language;
    replaceText(this.view, text, canUndo);
    this.applyLanguage();
  }

  mark(kind: keyof Source["marks"], spans: readonly Span[]): void {
    this.marks[kind].set(this.view, spans);
  }

  /** Lights up a span for as long as the mouse is over an element. */
  lightOnHover(target: HTMLElement, span: Span): void {
    target.onpointerenter = () => this.mark("lit", [span]);
    target.onpointerleave = () => this.mark("lit", []);
  }

  scrollTo({ start }: Span): void {
    this.view.dispatch({
      effects: EditorView.scrollIntoView(Math.min(start, this.view.state.doc.length), { yMargin: 60 }),
    });
  }

  /** Selects a span and takes the keyboard there. */
  select({ start, end }: Span): void {
    const { length } = this.view.state.doc;
    this.view.dispatch({
      selection: { anchor: Math.min(start, length), head: Math.min(end, length) },
      scrollIntoView: true,
    });
    this.view.focus();
  }

  /** Checks the text again though it has not changed, by putting a new linter in place of the old. */
  checkAgain(): void {
    this.view.dispatch({ effects: this.linting.reconfigure(this.linter()) });
  }

  private applyLanguage(): void {
    colourAs(this.view, this.language);
    this.checkAgain();
    this.onEdited();
  }

  private linter(): Extension {
    return jsonLinter(async (text) => {
      const { diagnostics, comments } = await this.remote("load", text, this.language);
      this.mark("comment", comments);
      return diagnostics;
    });
  }

  private follow({ docChanged, selectionSet, state, transactions }: ViewUpdate): void {
    const { head } = state.selection.main;
    const line = state.doc.lineAt(head);
    byId("position").textContent = `${line.number}:${head - line.from + 1}`;
    byId<HTMLButtonElement>("undo").disabled = undoDepth(state) === 0;
    if (docChanged) this.isChecked = false;
    else if (transactions.some(({ effects }) => effects.some((effect) => effect.is(setDiagnosticsEffect)))) {
      this.isChecked = true;
      this.onChecked();
    } else if (selectionSet && this.isChecked) this.onMoved();
  }
}
