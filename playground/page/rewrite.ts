import { undo } from "@codemirror/commands";
import { replaceText } from "./editor.js";
import { byId, counted, notify } from "./elements.js";
import { formatOptions } from "./outputs.js";
import type { Remote } from "./remote.js";
import type { Source } from "./source.js";

/** Wires the buttons that rewrite the text in place. Each rewrite is one step of the editor's history. */
export function setUpRewrites(source: Source, remote: Remote): void {
  const { view } = source;

  function onClick(id: string, verb: string, rewrite: () => Promise<{ text: string; notice?: string }>): void {
    byId(id).onclick = async () => {
      const { doc } = view.state;
      try {
        const { text, notice = "" } = await rewrite();
        // What was typed while the worker was busy must not be overwritten.
        if (view.state.doc !== doc) return notify(`The text was not ${verb}, because it changed meanwhile.`, "warning");
        if (text !== doc.toString()) replaceText(view, text);
        notify(notice, "warning");
      } catch (error) {
        notify(`The text was not ${verb}. ${(error as Error).message}`);
      }
    };
  }

  onClick("format", "formatted", async () => ({
    text: await remote("format", source.text, source.language, formatOptions()),
  }));
  onClick("minify", "minified", async () => {
    const { text, droppedComments } = await remote("minify", source.text, source.language);
    return {
      text,
      notice:
        droppedComments > 0 ? `Minify removed ${counted(droppedComments, "comment")}. Undo restores the text.` : "",
    };
  });
  onClick("fix-all", "fixed", async () => ({ text: await remote("fixAll", source.text, source.language) }));
  byId("undo").onclick = () => undo(view);
}
