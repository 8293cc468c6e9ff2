import { Ajv } from "ajv";
import fc from "fast-check";
import { expect } from "vitest";
import { compileSchema } from "../../src/schema/index.js";
import { search } from "../../src/schema/pattern/matcher.js";
import { toRegExp } from "../../src/schema/pattern/pattern.js";
import { Program } from "../../src/schema/pattern/program.js";
import { parsePattern } from "../../src/schema/pattern/syntax.js";
import { law } from "../support/law.js";

const key = fc.constantFrom("a", "b", "name", "nmae", "é");
const scalar = fc.oneof(fc.constantFrom(null, true, false, 0, 1, 2, 2.5, -3, ""), key);
const small = fc.nat(3);
const { value } = fc.letrec((tie) => ({
  value: fc.oneof(
    { maxDepth: 3 },
    scalar,
    fc.array(tie("value"), { maxLength: 3 }),
    fc.dictionary(key, tie("value"), { maxKeys: 3, noNullPrototype: true }),
  ),
}));

/** Schemas of 2020-12 or draft 7 with up to three keywords at each level. A reference to the root stands only below a member. */
function schemas(isLatest) {
  return fc.letrec((tie) => {
    const [one, member] = [tie("schema"), fc.oneof(tie("schema"), tie("schema"), fc.constant({ $ref: "#" }))];
    const some = fc.array(one, { minLength: 1, maxLength: 3 });
    const keys = fc.uniqueArray(key, { maxLength: 2 });
    const keyword = (table) => Object.entries(table).map(([name, arbitrary]) => fc.tuple(fc.constant(name), arbitrary));
    const plain = keyword({
      type: fc.constantFrom("string", "integer", "number", "object", "array", ["null", "boolean"]),
      const: value,
      enum: fc.uniqueArray(scalar, { minLength: 1, maxLength: 3 }),
      pattern: fc.constantFrom("^a", "e$"),
      multipleOf: fc.constantFrom(0.5, 2),
      uniqueItems: fc.boolean(),
      required: keys,
      [isLatest ? "dependentRequired" : "dependencies"]: fc.dictionary(key, keys, { maxKeys: 1 }),
      ...Object.fromEntries(
        ["minimum", "exclusiveMaximum", "minLength", "maxItems", "minItems", "maxProperties", "minProperties"].map(
          (name) => [name, small],
        ),
      ),
    });
    const nested = keyword({
      ...{ allOf: some, anyOf: some, oneOf: some, not: one, propertyNames: one },
      ...(isLatest ? { prefixItems: some } : { additionalItems: member }),
      ...Object.fromEntries(["if", "then", "else"].map((name) => [name, one])),
      ...{ items: isLatest ? member : fc.oneof(member, some), additionalProperties: member },
      properties: fc.dictionary(key, member, { maxKeys: 3 }),
      patternProperties: fc.dictionary(fc.constant("^n"), member),
      [isLatest ? "dependentSchemas" : "dependencies"]: fc.dictionary(key, one, { maxKeys: 1 }),
      ...(isLatest && {
        unevaluatedItems: member,
        unevaluatedProperties: member,
        contains: member,
        maxContains: small,
      }),
    });
    const of = (keywords) => fc.array(fc.oneof(...keywords), { minLength: 1, maxLength: 3 }).map(Object.fromEntries);
    const leaf = fc.oneof(of(plain), of(plain), fc.boolean());
    return { schema: fc.oneof({ maxDepth: 3 }, leaf, of([...plain, ...nested]), of(nested), of(nested)) };
  }).schema;
}

const values = fc.array(value, { minLength: 12, maxLength: 12 });
const ajv = new Ajv({ strict: false, allErrors: true, validateSchema: false, code: { optimize: false } });

// Ajv departs from the specification in what `contains` and `unevaluated*` count, so the next law has those.
law(
  "9: a schema's verdict is that of an independent validator",
  fc.property(schemas(false), values, (source, documents) => {
    const [ours, theirs] = [compileSchema(source, { draft: "7" }), ajv.compile(source)];
    expect(documents.map((each) => ours.accepts(JSON.stringify(each)))).toEqual(documents.map((each) => theirs(each)));
    if (typeof source === "object") ajv.removeSchema(source);
  }),
  100,
);

law(
  "9: check gives an error exactly when accepts gives false",
  fc.property(schemas(true), values, (source, documents) => {
    const schema = compileSchema(source);
    for (const text of documents.map((each) => JSON.stringify(each))) {
      const errors = schema.check(text).filter(({ severity }) => severity === "error");
      expect(errors.length === 0, text).toBe(schema.accepts(text));
      expect(schema.check(text, { warnings: false })).toEqual(errors);
    }
  }),
  150,
);

const { pattern } = fc.letrec((tie) => ({
  atom: fc.oneof(
    { maxDepth: 3 },
    fc.constantFrom(
      ...String.raw`a a b . 😀 [ab] [^a] [\]] [^] \w \s \p{L} \u0061 \x62 \141 \_ { ^ $ \b \1 \2 \k<n>`.split(" "),
    ),
    fc
      .tuple(fc.constantFrom("(", "(", "(?:", "(?<n>", "(?=", "(?!", "(?<=", "(?<!"), tie("pattern"))
      .map((parts) => `${parts.join("")})`),
  ),
  pattern: fc
    .array(fc.tuple(tie("atom"), fc.constantFrom("", "", "", "|", "*", "+", "?", "*?", "{2}", "{0,2}", "{1,}?")), {
      maxLength: 3,
    })
    .map((terms) => terms.flat().join("")),
}));

function isPattern(source) {
  try {
    return Boolean(toRegExp(source));
  } catch {
    return false;
  }
}

law(
  "9: the matcher for patterns agrees with the host's",
  fc.property(
    pattern.filter(isPattern),
    fc.array(fc.string({ unit: fc.constantFrom(..."aaabb _😀é"), maxLength: 6 }), { minLength: 10 }),
    (source, texts) => {
      // V8 also tries an expression in Unicode mode between the halves of a pair, so the start is spelled out.
      const regexp = toRegExp(`^[^]*?(?:${source})`);
      const program = new Program(parsePattern(toRegExp(source)));
      expect(texts.map((text) => search(program, text, regexp.unicode, false))).toEqual(
        texts.map((text) => regexp.test(text)),
      );
    },
  ),
);
