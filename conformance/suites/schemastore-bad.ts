import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import { getLanguageService } from "vscode-json-languageservice";
import { TextDocument } from "vscode-languageserver-textdocument";
import { type Sample, SchemaStore } from "../schemastore.js";
import type { Suite } from "../suite.js";

/** The errors that VS Code's service gives for a file. Its other schema diagnostics are warnings, such as deprecations. */
async function countInVsCode(store: SchemaStore, sample: Sample): Promise<number> {
  const service = getLanguageService({
    schemaRequestService: async (uri) => store.resolve(uri)?.toString() ?? Promise.reject(new Error(`No ${uri}`)),
    workspaceContext: { resolveRelativePath: (reference, base) => new URL(reference, base).href },
  });
  const document = TextDocument.create("file:///sample.json", "jsonc", 1, readFileSync(sample.path, "utf8"));
  const settings = { comments: "ignore", trailingCommas: "ignore", schemaValidation: "error" } as const;
  const schema = { $ref: store.uriOf(sample.schema) };
  const found = await service.doValidation(document, service.parseJSONDocument(document), settings, schema);
  return found.filter(({ severity }) => severity === 1).length;
}

export const suite: Suite = {
  name: "SchemaStore: bad files are refused",
  folder: "schemastore",
  isSlow: true,
  cases(folder) {
    const store = new SchemaStore(folder);
    const samples = store.samples("negative_test");
    const countErrors = (sample: Sample): number =>
      store.check(sample).filter(({ severity }) => severity === "error").length;
    const refused = samples.map((sample) => ({
      name: sample.name,
      run(): void {
        assert.ok(!store.schema(sample.schema).accepts(readFileSync(sample.path), { dialect: "jsonc" }));
        assert.ok(countErrors(sample) > 0, "check disagrees");
      },
    }));
    const fewErrors = async (): Promise<void> => {
      let [ours, theirs] = [0, 0];
      for (const sample of samples) {
        ours += countErrors(sample);
        theirs += await countInVsCode(store, sample);
      }
      assert.ok(ours <= theirs, `${ours} errors against ${theirs}`);
    };
    return [...refused, { name: "no more errors than VS Code's service gives", run: fewErrors }];
  },
};
