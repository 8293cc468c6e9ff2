import assert from "node:assert/strict";
import fc from "fast-check";
import { mergePatch, patch, patchEdits } from "../../src/edit/index.js";
import { applyEdits } from "../../src/index.js";
import { parse } from "../../src/parse/index.js";
import { choice, containersOf, merged, pathsOf, plainValue, play, vacancy, valueAt } from "../edit/model.js";
import { fromUtf8, outcome, utf8 } from "../support/engines.js";
import { referenceParse } from "../support/host-json.js";
import { law } from "../support/law.js";
import { documentText, inAnyDialect, nearText } from "../support/texts.js";

const documents = inAnyDialect(documentText);
const choices = fc.array(choice, { minLength: 1, maxLength: 8 });
const read = (text, dialect) => parse(text, { dialect }).toJS();

law(
  "an edited text parses to what a plain model gives, from strings and bytes alike",
  fc.property(documents, choices, ({ text, dialect }, drawn) => {
    const { operations, result } = play(read(text, dialect), drawn);
    const edited = patch(text, operations, { dialect });
    assert.deepEqual(read(edited, dialect), result);
    assert.equal(fromUtf8(patch(utf8(text), operations, { dialect })), edited);
    assert.equal(applyEdits(text, patchEdits(text, operations, { dialect })), edited);
  }),
  1500,
);

law(
  "a replaced value's own text is all that changes",
  fc.property(documents, fc.nat(), plainValue, ({ text, dialect }, pick, value) => {
    const paths = pathsOf(read(text, dialect));
    const path = paths[pick % paths.length];
    for (const input of [text, utf8(text)]) {
      const { span } = parse(input, { dialect }).get(path);
      for (const { start, end } of patchEdits(input, [{ op: "replace", path, value }], { dialect })) {
        assert.deepEqual({ start, end }, span);
      }
    }
  }),
);

law(
  "adding a member changes no other member, and removing it restores the text",
  fc.property(documents, fc.nat(), fc.nat(), plainValue, ({ text, dialect }, pick, step, value) => {
    const document = parse(text, { dialect });
    const root = document.toJS();
    fc.pre(containersOf(root).length > 0);
    const path = vacancy(root, pick, step);
    fc.pre(path.at(-1) !== "-" && (typeof path.at(-1) === "number" || document.get(path) === undefined));
    const { start, end } = document.get(path.slice(0, -1)).span;
    // Empty and on two lines, a nested container is filled just as `{}` is, and so may come back as that.
    fc.pre(
      path.length === 1 || !/^.[^\S\r\n\u2028]*(\r\n|[\r\n\u2028])[^\S\r\n\u2028]*.$/.test(text.slice(start, end)),
    );

    const operations = [{ op: "add", path, value }];
    const parent = valueAt(root, path.slice(0, -1));
    const spans = Object.keys(parent).map((key) => document.get([...path.slice(0, -1), key]).span);
    for (const edit of patchEdits(text, operations, { dialect })) {
      assert.ok(start < edit.start && edit.end < end);
      assert.ok(spans.every((span) => edit.end <= span.start || span.end <= edit.start));
    }
    assert.equal(patch(patch(text, operations, { dialect }), [{ op: "remove", path }], { dialect }), text);
  }),
  1500,
);

law(
  "moving an item loses no comment",
  fc.property(documentText("jsonc"), documentText("jsonc"), fc.nat(2), (first, second, index) => {
    const text = `[${first},[0,0],${second}]`;
    const comments = (input) => parse(input, { dialect: "jsonc" }).comments.length;
    const edited = patch(text, [{ op: "move", from: "/2", path: `/1/${index}` }], { dialect: "jsonc" });
    assert.equal(comments(edited), comments(text));
  }),
);

law(
  "a merge patch gives what a plain model gives",
  fc.property(documents, documentText(), ({ text, dialect }, changes) => {
    const edited = mergePatch(text, changes, { dialect });
    assert.deepEqual(read(edited, dialect), merged(read(text, dialect), referenceParse(changes)));
    assert.equal(fromUtf8(mergePatch(utf8(text), utf8(changes), { dialect })), edited);
  }),
  600,
);

const pointerText = fc.constantFrom("", "/a", "/b", "/0", "/1", "/-", "/a/0", "/0/a", "/01", "a", "/~", "/__proto__");
const member = (name, likely) =>
  fc.oneof({ weight: 12, arbitrary: likely.map(JSON.stringify) }, nearText()).map((text) => `"${name}":${text}`);
const operationText = fc
  .tuple(
    member("op", fc.constantFrom("add", "remove", "replace", "move", "copy", "test", "set", "rename", "toString")),
    member("path", pointerText),
    member("from", pointerText),
    member("key", pointerText),
    member("value", plainValue),
  )
  .chain((members) => fc.shuffledSubarray(members, { minLength: 4 }))
  .map((members) => `{${members}}`);
const patchText = fc.oneof(
  { weight: 6, arbitrary: fc.array(operationText, { maxLength: 3 }).map((operations) => `[${operations}]`) },
  nearText("json5"),
);

law(
  "any patch text gives a well-formed document or one of the library's errors",
  fc.property(documents, patchText, ({ text, dialect }, changes) => {
    for (const apply of [patch, mergePatch]) {
      const { value, error } = outcome(() => apply(text, changes, { dialect }));
      if (error === undefined) parse(value, { dialect });
      else assert.ok(["JsonQueryError", "JsonDataError"].includes(error.name) && error.diagnostic !== undefined);
    }
  }),
  800,
);
