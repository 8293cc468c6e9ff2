import { linter } from "@codemirror/lint";

/**
 * A CodeMirror extension that underlines each diagnostic, with a button for its fix or for each of its suggestions.
 * A suggestion is a guess, so its button has the class `suggestion`, by which a style sheet can set it apart.
 * @param {(text: string) => import("jsonspan").Diagnostic[] | Promise<import("jsonspan").Diagnostic[]>} check
 * @returns {import("@codemirror/state").Extension}
 */
export function jsonLinter(check) {
  return linter(
    async ({ state: { doc } }) =>
      (await check(doc.toString())).map(({ range, severity, message, code, fix, suggestions = [] }) => ({
        from: range.start.offset,
        to: range.end.offset,
        severity,
        message,
        source: code,
        actions: (fix ? [fix] : suggestions).map(({ title, edits }) => ({
          name: title,
          markClass: fix ? "fix" : "suggestion",
          apply(view) {
            // The edits are for the text that was checked.
            if (view.state.doc !== doc) return;
            view.dispatch({ changes: edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })) });
          },
        })),
      })),
    { delay: 150 },
  );
}
