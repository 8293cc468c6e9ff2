// Lists what the built declarations promise, so that any change to the public API shows in a diff of public-api.txt.
import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { entryPoints } from "../scripts/entry-points.js";

const root = new URL("../", import.meta.url);

/** A declaration file's own declarations by name, where its other names come from, and what it exports. */
function readModule(url) {
  const text = readFileSync(url, "utf8")
    .replace(/^ *\/\*\*.*?\*\/\n/gms, "")
    .replace(/^ *(?:private |#private).*\n/gm, "");
  const module = { declared: new Map(), borrowed: new Map(), exported: [] };
  for (const statement of text.split(/^(?=[a-z])/m)) {
    const list = /^(import|export)(?: type)? \{([^}]*)\} from "(\.[^"]*)\.js"/.exec(statement);
    const name = /^(?:(?:export|declare|abstract) )*(?:const enum|class|interface|type|function|const) (\w+)/.exec(
      statement,
    )?.[1];
    for (const [, original, alias = original] of list?.[2].matchAll(/(?:type )?(\w+)(?: as (\w+))?/g) ?? []) {
      module.borrowed.set(alias, [new URL(`${list[3]}.d.ts`, url), original]);
      if (list[1] === "export") module.exported.push(alias);
    }
    if (name && statement.startsWith("export")) module.exported.push(name);
    if (name)
      module.declared.set(name, (module.declared.get(name) ?? "") + statement.replace(/^(?:export |declare )+/, ""));
  }
  return module;
}

/** Adds a name's declaration to `found`, and then those of the names it mentions. */
function collect(url, name, found) {
  const { declared, borrowed } = readModule(url);
  if (borrowed.has(name)) return collect(...borrowed.get(name), found);
  const text = declared.get(name);
  if (text === undefined || found.has(text)) return text;
  found.set(text, name);
  for (const word of new Set(text.match(/\b[A-Z]\w*/g)))
    if (declared.has(word) || borrowed.has(word)) collect(url, word, found);
  return text;
}

test("the public API is as listed", async () => {
  const listed = new Map();
  let listing = "";
  for (const { specifier, declarations: file } of entryPoints) {
    const url = new URL(file, root);
    expect(readFileSync(url, "utf8"), "an entry point lists its exports by name").not.toContain("export *");
    const names = readModule(url).exported.sort();
    const before = listed.size;
    for (const name of names) expect(collect(url, name, listed), name).toBeDefined();
    const added = [...listed].slice(before).sort((a, b) => (a[1] < b[1] ? -1 : 1));
    const declarations = added.map(([text, name]) => (names.includes(name) ? "export " : "") + text);
    listing += `// ${specifier}\n\n${declarations.join("")}\n`;
  }
  await expect(listing).toMatchFileSnapshot("public-api.txt");
});
