import { replaceText } from "./editor.js";
import { byId, notify } from "./elements.js";
import { FIRST_WORK } from "./examples.js";
import { acceptFiles, offerCopy, offerDownload } from "./files.js";
import { canonicalTab, formattedTab } from "./outputs.js";
import { showProblems } from "./problems.js";
import { queryTab } from "./query.js";
import { coalesced, startWorker } from "./remote.js";
import { setUpRewrites } from "./rewrite.js";
import { SchemaPane } from "./schema.js";
import { Source } from "./source.js";
import { loadWork, type Work, workSaver } from "./storage.js";
import { setUpTabs } from "./tabs.js";
import { TreeView } from "./tree.js";

const remote = startWorker(notify);
// It is read before the editors exist, so that it cannot overwrite anything typed.
const savedWork = await loadWork();
const source = new Source(remote);
const schema = new SchemaPane(remote);
const tree = new TreeView(source, remote);
let panel = "tree-panel";

const showPointer = coalesced(async () => {
  const pointer = await remote("pointer", source.cursor);
  byId("pointer").textContent = pointer === "" ? "(root)" : (pointer ?? "");
});

// Only the panel in view is kept up to date.
const refreshers: Record<string, (() => unknown) | undefined> = {
  "tree-panel": () => tree.showCursor(),
  "formatted-panel": formattedTab(source, remote),
  "canonical-panel": canonicalTab(source, remote),
  "query-panel": queryTab(source, remote),
};

/** The work to save: nothing, while it is what a first visit shows. */
function changedWork(): Work | undefined {
  const work: Work = { name: source.name, text: source.text, language: source.language, schema: schema.text };
  return Object.entries(FIRST_WORK).every(([field, value]) => work[field as keyof Work] === value) ? undefined : work;
}

function show(work: Work, canUndo: boolean): void {
  source.open(work, canUndo);
  replaceText(schema.view, work.schema, canUndo);
}

const save = workSaver(changedWork);
show(savedWork ?? FIRST_WORK, false);
if (savedWork !== undefined) byId("saved").textContent = "Saved in this browser";

source.onEdited = () => {
  notify("");
  void save();
};
source.onMoved = () => {
  void showPointer();
  if (panel === "tree-panel") tree.showCursor();
};
source.onChecked = () => {
  showProblems(source, schema.isActive);
  void showPointer();
  refreshers[panel]?.();
};
schema.onEdited = save;
schema.onLoaded = () => source.checkAgain();
byId("clear").onclick = () => show(FIRST_WORK, true);
setUpRewrites(source, remote);
setUpTabs((chosen) => {
  panel = chosen;
  source.mark("match", []);
  refreshers[panel]?.();
});

acceptFiles(async (file, target) => {
  try {
    const { text, language } = await remote("read", file);
    if (target === "schema") replaceText(schema.view, text);
    else source.open({ name: file.name, text, language }, true);
  } catch (error) {
    notify(`${file.name} was not opened. ${(error as Error).message}`);
  }
});
offerCopy("source", () => source.text);
offerDownload(
  "source",
  () => source.text,
  () => source.name,
);

byId("engine").textContent = (await remote("engine")) === "simd" ? "SIMD engine" : "Portable engine";
byId("engine").hidden = false;
