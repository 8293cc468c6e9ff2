import { replaceText } from "./editor.js";
import { byId } from "./elements.js";
import { acceptFiles, offerCopy, offerDownload } from "./files.js";
import { canonicalTab, formattedTab } from "./outputs.js";
import { showProblems } from "./problems.js";
import { queryTab } from "./query.js";
import { coalesced, startWorker } from "./remote.js";
import { Source } from "./source.js";
import { setUpTabs } from "./tabs.js";
import { TreeView } from "./tree.js";

const EXAMPLE = `{
  "id": 1850294761038471169,
  "status": "pending",
  "items": [
    { "name": "Théière", "price": 24.50 },
    { "name": "Sencha", "price": 8.00 }
  ],
  "gift": true,
  "note": null,
  "status": "paid"
}
`;

function notify(message: string): void {
  byId("notice").textContent = message;
}

const remote = startWorker(notify);
const source = new Source(remote);
const tree = new TreeView(source, remote);
let panel = "tree-panel";

const showPointer = coalesced(async () => {
  const pointer = await remote("pointer", source.cursor);
  byId("pointer").textContent = pointer === "" ? "(root)" : (pointer ?? "");
});

// Only the panel in view is kept up to date.
const refreshers: Record<string, () => unknown> = {
  "tree-panel": () => tree.showCursor(),
  "formatted-panel": formattedTab(source, remote),
  "canonical-panel": canonicalTab(source, remote),
  "query-panel": queryTab(source, remote),
};

source.onMoved = () => {
  void showPointer();
  if (panel === "tree-panel") tree.showCursor();
};
source.onChecked = () => {
  notify("");
  showProblems(source);
  void showPointer();
  refreshers[panel]();
};
setUpTabs((chosen) => {
  panel = chosen;
  source.mark("match", []);
  refreshers[panel]();
});

acceptFiles((file) =>
  remote("read", file).then(
    ({ text, dialect }) => source.open(file.name, text, dialect),
    (error: Error) => notify(`${file.name} was not opened. ${error.message}`),
  ),
);
const sourceText = (): string => source.view.state.doc.toString();
offerCopy("source", sourceText);
offerDownload("source", sourceText, () => source.name);
byId("fix-all").onclick = async () => {
  const repaired = await remote("repair").catch((error: Error) => error);
  if (repaired instanceof Error) notify(repaired.message);
  else if (source.isChecked) replaceText(source.view, repaired);
};

source.open("order.json", EXAMPLE, "json");
byId("engine").textContent = (await remote("engine")) === "simd" ? "SIMD engine" : "Portable engine";
byId("engine").hidden = false;
