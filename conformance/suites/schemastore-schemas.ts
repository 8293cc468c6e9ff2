import { SchemaStore } from "../schemastore.js";
import type { Suite } from "../suite.js";

export const suite: Suite = {
  name: "SchemaStore: schemas load",
  folder: "schemastore",
  isSlow: true,
  cases(folder) {
    const store = new SchemaStore(folder);
    return store.names().map((name) => ({ name, run: () => void store.compile(name) }));
  },
};
