import { linter } from "@codemirror/lint";

/**
 * A CodeMirror extension that underlines each diagnostic and offers its fix as a button.
 * @param {(text: string) => import("jsonspan").Diagnostic[] | Promise<import("jsonspan").Diagnostic[]>} check
 * @returns {import("@codemirror/state").Extension}
 */
export function jsonLinter(check) {
  return linter(
    async ({ state: { doc } }) =>
      (await check(doc.toString())).map(({ range, severity, message, code, fix }) => ({
        from: range.start.offset,
        to: range.end.offset,
        severity,
        message,
        source: code,
        actions: fix && [
          {
            name: fix.title,
            apply(view) {
              // The edits are for the text that was checked.
              if (view.state.doc !== doc) return;
              view.dispatch({
                changes: fix.edits.map(({ start, end, text }) => ({ from: start, to: end, insert: text })),
              });
            },
          },
        ],
      })),
    { delay: 150 },
  );
}
