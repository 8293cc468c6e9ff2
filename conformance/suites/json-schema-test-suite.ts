import assert from "node:assert/strict";
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import { type JsonObject, parse } from "jsonspan";
import { compileSchema, type Draft, type Schema } from "jsonspan/schema";
import type { Case, Suite } from "../suite.js";

const REMOTES = "http://localhost:1234/";
const DRAFTS: readonly Draft[] = ["4", "6", "7", "2019-09", "2020-12"];
/** We do not decode `contentEncoding` and `contentMediaType`, which draft 7 allows a validator to do. */
const LEFT_OUT = ["content.json"];

/** Every required file, and the optional ones that are not about formats. */
function filesOf(folder: string): string[] {
  const optional = readdirSync(join(folder, "optional")).filter((name) => !LEFT_OUT.includes(name));
  return [...readdirSync(folder), ...optional.map((name) => `optional/${name}`)].filter((name) =>
    name.endsWith(".json"),
  );
}

/** Each case is run as a node, as a string and as bytes, and `check` must agree with `accepts`. */
function casesOfGroup(group: JsonObject, draft: Draft, folder: string, file: string): Case[] {
  const resolve = (uri: string): Uint8Array | undefined => {
    const path = join(folder, "remotes", uri.slice(REMOTES.length));
    return uri.startsWith(REMOTES) && existsSync(path) ? readFileSync(path) : undefined;
  };
  let schema: Schema | undefined;
  return (group.get("tests")?.asItems() ?? []).map((item) => {
    const test = item.as("object");
    const run = (): void => {
      schema ??= compileSchema(String(group.get("schema")), { draft, formats: "annotate", resolve });
      const [data, isValid] = [test.get("data") ?? "", test.get("valid")?.toJS()];
      for (const subject of [data, String(data), Buffer.from(String(data))])
        assert.equal(schema.accepts(subject), isValid);
      assert.equal(
        schema.check(data).every(({ severity }) => severity === "warning"),
        isValid,
        "check disagrees",
      );
    };
    return { name: `draft ${draft}, ${file}, ${group.get("description")}, ${test.get("description")}`, run };
  });
}

export const suite: Suite = {
  name: "JSON Schema Test Suite, five drafts",
  folder: "json-schema-test-suite",
  cases: (folder) =>
    DRAFTS.flatMap((draft) => {
      const tests = join(folder, "tests", `draft${draft}`);
      return filesOf(tests).flatMap((file) => {
        const groups = parse(readFileSync(join(tests, file))).root.asItems();
        return groups.flatMap((group) => casesOfGroup(group.as("object"), draft, folder, file));
      });
    }),
};
