import { type Diagnostic, forEachDiagnostic } from "@codemirror/lint";
import type { Span } from "jsonspan";
import { byId, counted, element } from "./elements.js";
import type { Source } from "./source.js";

const MAX_LISTED = 100;

/** Lists the editor's diagnostics under it, errors first, each with its fix as a button. */
export function showProblems(source: Source): void {
  const problems: Diagnostic[] = [];
  forEachDiagnostic(source.view.state, (problem) => problems.push(problem));
  const errors = problems.filter(({ severity }) => severity === "error");
  const warnings = problems.filter(({ severity }) => severity !== "error");
  const verdict = errors.length > 0 ? counted(errors.length, "error") : "Well-formed";
  const summary = warnings.length > 0 ? `${verdict}, ${counted(warnings.length, "warning")}` : verdict;
  byId("summary").textContent = source.view.state.doc.length === 0 ? "Nothing to check" : summary;
  byId("fix-all").hidden = errors.length < 2 || !errors.every(({ actions }) => actions);
  const listed = [...errors, ...warnings].slice(0, MAX_LISTED);
  byId("problems").replaceChildren(...listed.map((problem) => drawProblem(source, problem)));
}

function drawProblem(source: Source, { from, to, severity, message, actions = [] }: Diagnostic): HTMLElement {
  const { view } = source;
  const span: Span = { start: from, end: to };
  const line = view.state.doc.lineAt(from);
  const place = element("button", "place", element("span", "hint", `${line.number}:${from - line.from + 1}`), message);
  place.onclick = () => source.select(span);
  const fixes = actions.map(({ name, apply }) => {
    const button = element("button", "fix", name);
    button.onclick = () => {
      apply(view, from, to);
      source.mark("lit", []);
      source.select({ start: from, end: from });
    };
    return button;
  });
  const item = element("li", severity, place, ...fixes);
  source.lightOnHover(item, span);
  return item;
}
