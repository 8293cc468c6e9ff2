// VS Code does not check a schema against its meta-schema, so its own schemas and its extensions' have slips, such as a
// key that is `required` twice. The user cannot mend those, so the slips are left out and the rest of the schema is used.
import { type Operation, patch } from "../edit/index.js";
import { type Diagnostic, type Document, JsonDataError, JsonSyntaxError, parse } from "../index.js";
import { compileSchema, type Schema, SchemaError } from "../schema/index.js";

/** VS Code takes a list for `items`, and applies the keywords beside a `$ref`. Only this draft does both. */
const DEFAULT_DRAFT = "https://json-schema.org/draft/2019-09/schema";
/** Removing a value can leave an invalid one around it, such as an empty `anyOf`. */
const MAX_PASSES = 4;
const DIALECT = { dialect: "jsonc" } as const;
const CHECK_OPTIONS = { warnings: false, limits: { maxDiagnostics: 10_000 } };

/** A schema's text without the values that break its meta-schema. A malformed text, or one of an unknown draft, is unchanged. */
export function lenientSchema(text: string): string {
  try {
    const declared = parse(text, DIALECT).get("/$schema");
    const draft = declared?.kind === "string" ? declared.value : DEFAULT_DRAFT;
    const named = declared === undefined ? patch(text, [{ op: "add", path: "/$schema", value: draft }], DIALECT) : text;
    return withoutFaults(named, compileSchema({ $ref: draft }));
  } catch (error) {
    if ([JsonSyntaxError, JsonDataError, SchemaError].some((type) => error instanceof type)) return text;
    throw error;
  }
}

function withoutFaults(text: string, metaSchema: Schema): string {
  let result = text;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const doc = parse(result, DIALECT);
    const faults = metaSchema.check(doc, CHECK_OPTIONS).filter(isRemovable);
    if (faults.length === 0) break;
    const pointers = new Set(
      faults.flatMap(({ code, pointer }) => (code === "schema-unique-items" ? repeatsBeside(doc, pointer) : pointer)),
    );
    // The last goes first, so that no removal moves an item that is still to be removed.
    const startOf = (pointer: string): number => doc.get(pointer)?.span?.start ?? 0;
    const lastFirst = [...pointers].sort((a, b) => startOf(b) - startOf(a));
    result = patch(
      result,
      lastFirst.map((path): Operation => ({ op: "remove", path })),
      DIALECT,
    );
  }
  return result;
}

/** Only an array's first repeated item is reported. This gives the pointers of all of them. */
function repeatsBeside(doc: Document, first: string): string[] {
  const array = first.slice(0, first.lastIndexOf("/"));
  const seen = new Set<string>();
  const repeats = [first];
  for (const [index, item] of (doc.get(array)?.asItems() ?? []).entries()) {
    if (seen.has(String(item))) repeats.push(`${array}/${index}`);
    seen.add(String(item));
  }
  return repeats;
}

/** A `$ref` such as `#/definitions/List<T>` is no valid URI, and still works. */
function isRemovable({ code, pointer }: Diagnostic): boolean {
  return pointer !== "" && !(code === "schema-format" && /\/\$\w+$/.test(pointer));
}
