import fc from "fast-check";
import { jsonpath } from "json-p3";
import { expect } from "vitest";
import { codeFrame, JsonLimitError, JsonQueryError, minify, parse } from "../../src/index.js";
import { compile, Query, query, queryCount, queryFirst, queryStream } from "../../src/query/index.js";
import { anyQuery, anyText, denseText, jsonPathText, nearQuery, regularText } from "../query/generators.js";
import { chunked, collect, pointers } from "../query/results.js";
import { outcome, portably, utf8, withWindow } from "../support/engines.js";
import { referenceParse } from "../support/host-json.js";
import { law } from "../support/law.js";
import { documentText, inAnyDialect, nearText } from "../support/texts.js";

const compiled = anyQuery.map(({ text, ...options }) => compile(text, options));
const sizes = fc.array(fc.oneof(fc.integer({ min: 1, max: 12 }), fc.integer({ min: 1, max: 300 })), { minLength: 1 });
const order = fc.constantFrom("document", "rfc");
const sample = fc
  .tuple(
    fc.oneof(
      anyText.map((text) => ({ dialect: "json", text })),
      inAnyDialect(documentText),
    ),
    fc.boolean(),
  )
  .map(([{ dialect, text }, isBytes]) => ({ dialect, input: isBytes ? utf8(text) : text }));

const described = ({ text, kind, pointer, path, range, value }) => {
  return { text, kind, pointer, path, range, value: String(value), valueRange: value.range };
};

law(
  "law 7: a streamed query selects the same nodes as the query on the tree",
  fc.asyncProperty(sample, compiled, sizes, order, async ({ input, dialect }, source, cuts, order) => {
    const options = { dialect, order };
    const expected = query(input, source, options).map(described);
    const stream = () => queryStream(chunked(input, cuts), source, options);
    expect((await collect(stream())).map(described)).toEqual(expected);
    expect(await stream().count()).toBe(expected.length);
    const firsts = [await stream().first(), withWindow(16, () => queryFirst(input, source, options))];
    for (const first of firsts) expect(first && described(first)).toEqual(expected[0]);
  }),
  700,
);

law(
  "queries that share a pass each get what they get alone",
  fc.asyncProperty(anyText, fc.array(compiled, { maxLength: 4 }), sizes, order, async (text, sources, cuts, order) => {
    const matches = await collect(queryStream(chunked(text, cuts), sources, { order }));
    sources.forEach((source, index) => {
      const own = matches.filter(({ queryIndex }) => queryIndex === index);
      expect(own.map(({ span }) => span)).toEqual(query(text, source, { order }).map(({ span }) => span));
    });
  }),
);

law(
  "a stream fails as parse does, whatever the query skips",
  fc.asyncProperty(nearText(), compiled, sizes, async (text, source, cuts) => {
    const expected = outcome(() => parse(text)).error?.diagnostic;
    const stream = () => queryStream(chunked(text, cuts), source);
    for (const read of [() => collect(stream()), () => stream().count()]) {
      expect(
        await read().then(
          () => undefined,
          (error) => error.diagnostic ?? error,
        ),
      ).toEqual(expected);
    }
  }),
);

law(
  "document order is the RFC's nodes, sorted and each once, on both engines",
  fc.property(anyText, compiled, (text, source) => {
    const starts = (order) => query(utf8(text), source, { order }).map(({ span }) => span.start);
    expect(portably(() => starts("document"))).toEqual([...new Set(starts("rfc"))].sort((a, b) => a - b));
  }),
  1000,
);

law(
  "a match's minified text is what minify gives",
  fc.property(anyText, fc.boolean(), (text, isMinified) => {
    for (const match of query(isMinified ? minify(text) : text, "(*|[*])*", { syntax: "regular" })) {
      expect(match.minified).toBe(minify(match.value));
    }
  }),
);

// json-p3's `match` and `search` take any value as text. RFC 9535, section 2.4.6, has only a string match.
for (const name of ["match", "search"]) {
  const peer = jsonpath.DEFAULT_ENVIRONMENT.functionRegister.get(name);
  const call = peer.call.bind(peer);
  peer.call = (text, pattern) => typeof text === "string" && call(text, pattern);
}

law(
  "JSONPath gives json-p3's nodes, in its order",
  fc.property(denseText, jsonPathText, (dense, source) => {
    // json-p3 cannot read a selector that follows a filter within a function's argument.
    fc.pre(!/(count|value)\(.*\?.*, /.test(source));
    // In a filter within a filter, it takes `$` for the outer one's candidate. RFC 9535, section 2.2, has it the root.
    fc.pre(!/\?.*\?.*\$/.test(source));
    // And it has an empty array equal an empty object.
    fc.pre(!(source.includes("=") && /\[\s*\]/.test(dense) && /\{\s*\}/.test(dense)));
    const value = referenceParse(dense);
    const expected = jsonpath.query(source, value).nodes.map((node) => [node.location, node.value]);
    expect(query(JSON.stringify(value), source).map((match) => [match.steps, match.value.toJS()])).toEqual(expected);
  }),
  1500,
);

/** A regular query as a RegExp over paths that are spelled with one letter for each step. */
function toRegExp(source) {
  const classes = { '"é"': "é", "[*]": "\\d", "[0]": "0", "[1:]": "[1-9]", "[:2]": "[01]" };
  const steps = source.replace(/(?<=^|[.(|])\*|"é"|\[.*?]/g, (step) => classes[step] ?? "\\D");
  return new RegExp(`^(${steps.replaceAll("?*", "*").replaceAll(".", "")})$`);
}

law(
  "a regular query selects the paths that the same RegExp matches",
  fc.property(denseText, regularText, (text, source) => {
    const pattern = toRegExp(source);
    const everything = query(text, "(*|[*])*", { syntax: "regular" });
    const expected = everything.filter(({ steps }) => pattern.test(steps.map((step) => `${step}` || "_").join("")));
    expect(everything).toHaveLength(queryCount(text, "$..*") + 1);
    expect(pointers(text, source, { syntax: "regular" })).toEqual(expected.map(({ pointer }) => pointer));
  }),
);

law(
  "no two states of an automaton accept the same paths",
  fc.property(regularText, (source) => {
    const automaton = outcome(() => compile(source, { syntax: "regular" }).automaton()).value;
    fc.pre(automaton !== undefined && automaton.states.length <= 30);
    const differ = (left, right) => {
      const pairs = new Map([[`${left} ${right}`, [left, right]]]);
      for (const [a, b] of pairs.values()) {
        if (automaton.states[a].isAccepting !== automaton.states[b].isAccepting) return true;
        for (const step of ["a", "b", "é", "z", 0, 1, 2]) {
          const pair = [automaton.next(a, step), automaton.next(b, step)];
          pairs.set(pair.join(" "), pair);
        }
      }
      return false;
    };
    for (const a of automaton.states.keys()) for (let b = 0; b < a; b++) expect(differ(a, b)).toBe(true);
  }),
  150,
);

const anyString = fc.record({ text: fc.string({ unit: "binary" }), syntax: anyQuery.map(({ syntax }) => syntax) });

law(
  "any text is refused at a place, or runs, prints and is stored as the same query",
  fc.property(
    fc.oneof(anyQuery, nearQuery, nearQuery, anyString),
    fc.boolean(),
    ({ text, ...options }, implicitRoot) => {
      let source: Query;
      try {
        source = compile(text, { ...options, implicitRoot });
      } catch (error) {
        expect(error).toBeInstanceOf(JsonQueryError);
        expect(error.message).not.toContain("\n");
        expect(error.diagnostic.range.end.offset).toBeLessThanOrEqual(text.length);
        expect(codeFrame(text, error.diagnostic)).toContain("^");
        return;
      }
      for (const order of ["rfc", "document"]) query('{"a":[1,{"b":"é"}]}', source, { order });
      expect(compile(String(source), options).segments).toEqual(source.segments);
      expect(Query.deserialize(source.serialize()).serialize()).toBe(source.serialize());
    },
  ),
  3000,
);

const patternPart = fc.constantFrom(..."ab-^$.|*+?()[]{}\\,12", "{2}", "{0,3}", "{600,}", "[^", "\\p{Lu}", "\\d", "😀");

law(
  "no pattern in a document makes a filter fail, other than by its size",
  fc.property(fc.array(patternPart), (parts) => {
    try {
      query(JSON.stringify([parts.join("")]), "$[?match('ab', @) || search('-', @)]");
    } catch (error) {
      expect(error).toBeInstanceOf(JsonLimitError);
    }
  }),
  1000,
);
