import { defaultKeymap, history, historyKeymap } from "@codemirror/commands";
import { bracketMatching, indentOnInput } from "@codemirror/language";
import { lintKeymap, setDiagnosticsEffect } from "@codemirror/lint";
import { Compartment, type Extension } from "@codemirror/state";
import { EditorView, keymap, placeholder, type ViewUpdate } from "@codemirror/view";
import type { Dialect, Span } from "jsonspan";
import { jsonLinter } from "../../examples/codemirror-linter.js";
import { colourAs, createEditor, Marks, replaceText } from "./editor.js";
import { byId } from "./elements.js";
import type { Remote } from "./remote.js";

/** The editor that holds the user's text. The worker gets that text whenever the linter runs. */
export class Source {
  readonly view: EditorView;
  /** Called when the worker has the text as it now is, and its diagnostics are on show. */
  onChecked: () => void = () => {};
  /** Called when the cursor moves in a text that has been checked. */
  onMoved: () => void = () => {};
  /** Whether the worker has the text as it now is. */
  isChecked = false;
  private readonly dialects = byId<HTMLSelectElement>("dialect");
  private readonly linting = new Compartment();
  private readonly marks = { lit: new Marks("lit"), match: new Marks("match"), comment: new Marks("comment") };

  constructor(private readonly remote: Remote) {
    this.view = createEditor(byId("source"), "JSON text", [
      history(),
      indentOnInput(),
      bracketMatching(),
      placeholder("Type or paste JSON, or drop a file"),
      keymap.of([...defaultKeymap, ...historyKeymap, ...lintKeymap]),
      this.linting.of(this.linter()),
      Object.values(this.marks).map(({ extension }) => extension),
      // Dispatching is not allowed during an update.
      EditorView.updateListener.of((update) => queueMicrotask(() => this.follow(update))),
    ]);
    this.dialects.onchange = () => this.applyDialect();
  }

  get dialect(): Dialect {
    return this.dialects.value as Dialect;
  }

  get cursor(): number {
    return this.view.state.selection.main.head;
  }

  get name(): string {
    return byId("file-name").textContent;
  }

  open(name: string, text: string, dialect: Dialect): void {
    byId("file-name").textContent = name;
    this.dialects.value = dialect;
    replaceText(this.view, text);
    this.applyDialect();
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

  /** A new linter runs at once, as if the text had changed. */
  private applyDialect(): void {
    colourAs(this.view, this.dialect);
    this.view.dispatch({ effects: this.linting.reconfigure(this.linter()) });
  }

  private linter(): Extension {
    return jsonLinter(async (text) => {
      const loading = this.remote("load", text, this.dialect);
      const [{ diagnostics, comments }] = await Promise.all([this.remote("check"), loading]);
      this.mark("comment", comments);
      return diagnostics;
    });
  }

  private follow({ docChanged, selectionSet, state, transactions }: ViewUpdate): void {
    const { head } = state.selection.main;
    const line = state.doc.lineAt(head);
    byId("position").textContent = `${line.number}:${head - line.from + 1}`;
    if (docChanged) this.isChecked = false;
    else if (transactions.some(({ effects }) => effects.some((effect) => effect.is(setDiagnosticsEffect)))) {
      this.isChecked = true;
      this.onChecked();
    } else if (selectionSet && this.isChecked) this.onMoved();
  }
}
