// biome-ignore-all lint/suspicious/noThenProperty: it is a keyword of JSON Schema
import { expect, test } from "vitest";
import { parse } from "../../src/index.js";
import { compileSchema } from "../../src/schema/index.js";

const shape = (type, size) => ({
  title: type,
  type: "object",
  properties: { type: { title: `${type} tag`, const: type }, [size]: { $ref: "#/$defs/size" } },
  required: ["type", size],
  additionalProperties: false,
});

const schema = compileSchema(
  {
    $defs: { size: { title: "size", type: "number" } },
    properties: {
      shapes: {
        prefixItems: [{ title: "first" }],
        items: { oneOf: [shape("circle", "radius"), shape("square", "side")] },
      },
      mode: {
        anyOf: [{ title: "on", const: "on" }, { title: "off", const: "off" }, { $ref: "missing.json" }],
        not: { title: "not" },
      },
      job: {
        if: { title: "if", properties: { os: { title: "os", const: "mac" } }, required: ["os"] },
        then: { title: "then" },
        else: { title: "else" },
        dependentSchemas: { cache: { title: "cached" } },
      },
    },
    patternProperties: { "^x-": { title: "extension" } },
    additionalProperties: { title: "other" },
  },
  { uri: "file:///s.json" },
);

/** The titles, with `?` after an open alternative and `!` after a condition. */
const titles = (subschemas) =>
  subschemas.flatMap(({ keywords, isCertain, isCondition }) =>
    keywords.has("title") ? keywords.get("title").value + (isCertain ? "" : isCondition ? "!" : "?") : [],
  );

test.each([
  ["{}", "/x-a", false, ["extension"]],
  ["{}", "/y", false, ["other"]],
  ["{}", "/shapes/0", false, ["first"]],
  ['{"shapes": [0]}', "/shapes/1", false, ["circle?", "square?"]],
  ['{"shapes": [0, {}]}', "/shapes/1", false, ["circle?", "square?"]],
  ['{"shapes": [0, {"type": "square"}]}', "/shapes/1", false, ["square"]],
  ['{"shapes": [0, {"type": "square", "sid": 1}]}', "/shapes/1", false, ["square"]],
  ['{"shapes": [0, {"type": "square"}]}', "/shapes/1/side", false, ["size"]],
  ['{"shapes": [0, {"type": "square"}]}', "/shapes/1/radius", false, []],
  ['{"shapes": [0, {"type": "square"}]}', "/shapes/1/type", false, ["square tag"]],
  ['{"shapes": [0, {"type": "square"}]}', "/shapes/1/type", true, ["circle tag?", "square tag?"]],
  ['{"shapes": [0, {"radius": 1, "type": ""}]}', "/shapes/1/type", true, ["circle tag"]],
  ['{"shapes": [0, {"radius": 1, "type": ', "/shapes/1/radius", false, ["size"]],
  ['{"mode": "off"}', "/mode", false, ["off?"]],
  ['{"mode": "off"}', "/mode", true, ["on?", "off?"]],
  ['{"job": {"os": "mac", "cache": 1}}', "/job", false, ["cached", "then", "if!"]],
  ['{"job": {"os": "bsd"}}', "/job", false, ["else"]],
  ['{"job": {}}', "/job/os", true, ["os!"]],
])("in %s at %s, ignoring the value: %s", (text, pointer, ignoreValue, expected) => {
  expect(titles(schema.subschemasAt(parse(text, { recover: true }), pointer, { ignoreValue }))).toEqual(expected);
});

test("a subschema has its place, and leads on to others", () => {
  const [root] = schema.subschemasAt("{}", "");
  expect([root.uri, root.keywords.range.start.offset]).toEqual(["file:///s.json", 0]);
  const [, circle] = root.follow(["properties", "shapes", "items"]);
  expect(titles(circle.follow("/properties/radius"))).toEqual(["size?"]);
  expect([root.follow("/properties"), root.follow("/nothing")]).toEqual([[], []]);
});
