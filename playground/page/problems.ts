import { type Diagnostic, forEachDiagnostic } from "@codemirror/lint";
import type { Span } from "jsonspan";
import { byId, counted, element } from "./elements.js";
import type { Source } from "./source.js";

const MAX_LISTED = 100;

/** Lists the editor's diagnostics under it, errors first, each with its fix or its suggestions as buttons. */
export function showProblems(source: Source, hasSchema: boolean): void {
  const problems: Diagnostic[] = [];
  forEachDiagnostic(source.view.state, (problem) => problems.push(problem));
  const errors = problems.filter(({ severity }) => severity === "error");
  const warnings = problems.filter(({ severity }) => severity !== "error");
  const isValidated = hasSchema && !warnings.some(({ source: code }) => code === "unusable-schema");
  const verdict =
    errors.length > 0 ? counted(errors.length, "error") : isValidated ? "Matches the schema" : "Well-formed";
  const summary = warnings.length > 0 ? `${verdict}, ${counted(warnings.length, "warning")}` : verdict;
  byId("summary").textContent = source.view.state.doc.length === 0 ? "Nothing to check" : summary;
  const fixable = errors.filter(({ actions }) => actions?.[0]?.markClass === "fix").length;
  byId("fix-all").hidden = fixable < 2;
  byId("fix-all").textContent = fixable === errors.length ? "Fix all errors" : `Fix ${counted(fixable, "error")}`;
  const listed = [...errors, ...warnings].slice(0, MAX_LISTED);
  byId("problems").replaceChildren(...listed.map((problem) => drawProblem(source, problem)));
}

function drawProblem(source: Source, { from, to, severity, message, actions = [] }: Diagnostic): HTMLElement {
  const { view } = source;
  const span: Span = { start: from, end: to };
  const line = view.state.doc.lineAt(from);
  const place = element("button", "place", element("span", "hint", `${line.number}:${from - line.from + 1}`), message);
  place.onclick = () => source.select(span);
  const buttons = actions.map(({ name, markClass = "", apply }) => {
    const button = element("button", markClass, name);
    if (markClass === "suggestion") button.title = "A guess, which may change what was meant";
    button.onclick = () => {
      apply(view, from, to);
      source.mark("lit", []);
      source.select({ start: from, end: from });
    };
    return button;
  });
  const item = element("li", severity, place, ...buttons);
  source.lightOnHover(item, span);
  return item;
}
