import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { SchemaStore } from "../schemastore.js";
import type { Suite } from "../suite.js";

export const suite: Suite = {
  name: "SchemaStore: good files are accepted",
  folder: "schemastore",
  isSlow: true,
  cases(folder) {
    const store = new SchemaStore(folder);
    const samples = store.samples("test");
    const accepted = samples.map((sample) => ({
      name: sample.name,
      run(): void {
        const diagnostics = store.check(sample);
        assert.deepEqual(
          diagnostics.filter(({ severity }) => severity === "error"),
          [],
        );
        const unusable = diagnostics.find(({ code }) => code === "unusable-schema");
        if (unusable) assert.match(unusable.message, /there is no schema "https?:\/\/(?!(json|www)\.schemastore\.org)/);
        else assert.ok(store.schema(sample.schema).accepts(readFileSync(sample.path), { dialect: "jsonc" }));
      },
    }));
    const fewWarnings = (): void => {
      const warned = samples.filter((sample) => store.check(sample).some(({ code }) => code === "schema-near-miss"));
      assert.ok(warned.length <= samples.length / 100, `${warned.length} of ${samples.length} do`);
    };
    return [...accepted, { name: "at most 1 in 100 gets a near-miss warning", run: fewWarnings }];
  },
};
