import type { Syntax } from "jsonspan/query";
import type { Matches } from "../worker/session.js";
import { byId, counted, element } from "./elements.js";
import { coalesced, type Remote } from "./remote.js";
import type { Source } from "./source.js";

const NO_MATCHES: Matches = { count: 0, spans: [], listed: [] };

/** Sets up the Query tab, and gives the function that brings it up to date. */
export function queryTab(source: Source, remote: Remote): () => Promise<void> {
  const [query, syntax] = ["query", "syntax"].map(byId<HTMLInputElement>);
  const refresh = coalesced(async () => {
    const outcome = await remote("query", query.value, syntax.value as Syntax).catch((error: Error) => error);
    const hasFailed = outcome instanceof Error;
    const { count, spans, listed } = hasFailed ? NO_MATCHES : outcome;
    const cut = count > listed.length ? `, the first ${listed.length} listed` : "";
    byId("query-error").textContent = hasFailed ? outcome.message : "";
    byId("match-count").textContent = hasFailed ? "" : counted(count, "match", "matches") + cut;
    byId("matches").replaceChildren(...listed.map((match) => drawMatch(source, match)));
    source.mark("match", byId("query-panel").hidden ? [] : spans);
  });
  query.oninput = syntax.oninput = refresh;
  return refresh;
}

function drawMatch(source: Source, match: Matches["listed"][number]): HTMLElement {
  const span = element("span", "span", `${match.start}–${match.end}`);
  const button = element(
    "button",
    "row",
    element("span", "key", match.path),
    element("span", match.kind, match.preview),
    span,
  );
  button.onclick = () => source.select(match);
  source.lightOnHover(button, match);
  return element("li", "", button);
}
