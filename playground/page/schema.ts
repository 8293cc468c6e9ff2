import { EditorView, placeholder } from "@codemirror/view";
import type { Diagnostic } from "jsonspan";
import { jsonLinter } from "../../examples/codemirror-linter.js";
import { colourAs, createEditor, editing, replaceText } from "./editor.js";
import { byId } from "./elements.js";
import { EXAMPLE_SCHEMA } from "./examples.js";
import type { Remote } from "./remote.js";

/** The editor for a JSON Schema. Its own errors show in it, and those of the user's text show there. */
export class SchemaPane {
  readonly view: EditorView;
  /** Called at each change. */
  onEdited: () => void = () => {};
  /** Called when the worker has a new schema, or has dropped the last. */
  onLoaded: () => void = () => {};
  /** Whether the text is being checked against a schema. */
  isActive = false;

  constructor(private readonly remote: Remote) {
    this.view = createEditor(byId("schema"), "JSON Schema", [
      editing(),
      placeholder("Type or paste a JSON Schema, or drop its file here"),
      jsonLinter((text) => this.load(text)),
      EditorView.updateListener.of(({ docChanged }) => docChanged && this.onEdited()),
    ]);
    colourAs(this.view, "jsonc");
    byId("schema-example").onclick = () => replaceText(this.view, EXAMPLE_SCHEMA);
  }

  get text(): string {
    return this.view.state.doc.toString();
  }

  private async load(text: string): Promise<Diagnostic[]> {
    const { diagnostics, isActive } = await this.remote("loadSchema", text);
    const error = diagnostics.find(({ severity }) => severity === "error");
    byId("schema-error").textContent = error
      ? `The schema is not used. Line ${error.range.start.line}: ${error.message}`
      : "";
    if (isActive || this.isActive) this.onLoaded();
    this.isActive = isActive;
    return diagnostics;
  }
}
