// A settings file with every key. Users commit such files, so this text must open in every later release: add to it
// only in another test.
import { join } from "node:path";
import JSON5 from "json5";
import { expect, test } from "vitest";
import { Project } from "../../src/project/index.js";
import { folderWith } from "./folder.js";

const SETTINGS = `// Comments and trailing commas are allowed.
{
  "$schema": "./node_modules/jsonspan/dist/jsonspan.schema.json",
  "include": ["*.geojson"],
  "exclude": ["fixtures/"],
  "dialect": "jsonc",
  "check": {
    "ignore": ["unsafe-integer", "schema-type"],
    "denyWarnings": true, "autoSchema": false, "duplicateKeys": "error", "loneSurrogates": "replace",
  },
  "format": {
    "layout": "fit", "indent": "tab", "width": 100, "tabWidth": 4, "bracketSpacing": false, "objectWrap": "collapse",
    "fitRules": "biome", "keepBlankLines": true, "trailingCommas": "none", "trimComments": true, "lineEnding": "crlf",
    "finalNewline": false, "sortKeys": true, "escapeNonAscii": true, "escapeHtml": true,
    "array": { "insideBrackets": 1, "insideEmpty": 1, "beforeComma": 0, "afterComma": 1, "expand": { "overItems": 3 } },
    "object": { "beforeColon": 1, "afterColon": 1, "expand": "always" },
  },
  "schemas": [{ "files": ["config/*.json"], "schema": "config.schema.json" }, { "files": ["data/"], "schema": null }],
  "catalog": "schemastore",
  "overrides": [{ "files": ["data/"], "dialect": "json5", "check": { "ignore": ["comment"] }, "format": { "indent": 1 } }],
}
`;

test("a stored settings file opens whole", () => {
  const root = folderWith({ "jsonspan.json": SETTINGS });
  const project = new Project({});
  const { check, format } = JSON5.parse(SETTINGS);

  const plain = project.settingsFor(join(root, "config/a.json"));
  expect(plain).toMatchObject({ check, format, description: { dialect: "jsonc" } });

  const overridden = project.settingsFor(join(root, "data/a.json"));
  expect(overridden).toMatchObject({
    check: { ...check, ignore: [...check.ignore, "comment"] },
    format: { ...format, indent: 1 },
    description: { dialect: "json5" },
  });
});
