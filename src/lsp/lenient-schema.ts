// VS Code does not check a schema against its meta-schema, so its own schemas and its extensions' have slips, such as a
// key that is `required` twice. The user cannot mend those, so the slips are left out and the rest of the schema is used.
import { type Operation, patch } from "../edit/index.js";
import { type Diagnostic, JsonDataError, JsonSyntaxError, parse } from "../index.js";
import { compileSchema, type Schema, SchemaError } from "../schema/index.js";

/** VS Code takes a list for `items`, and applies the keywords beside a `$ref`. Only this draft does both. */
const DEFAULT_DRAFT = "https://json-schema.org/draft/2019-09/schema";
/** Removing a value can leave an invalid one around it, such as an empty `anyOf`. */
const MAX_PASSES = 4;
const DIALECT = { dialect: "jsonc" } as const;
const CHECK_OPTIONS = { ...DIALECT, warnings: false, limits: { maxDiagnostics: 10_000 } };

/** A schema's text without the values that break its meta-schema. A text that is past such help is given back as it is. */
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
    const faults = metaSchema.check(result, CHECK_OPTIONS).filter(isRemovable);
    if (faults.length === 0) break;
    // The last goes first, so that no removal moves an item that is still to be removed.
    faults.sort((a, b) => b.range.start.offset - a.range.start.offset);
    const pointers = [...new Set(faults.map(({ pointer }) => pointer))];
    const removals = pointers.map((path): Operation => ({ op: "remove", path }));
    result = patch(result, removals, DIALECT);
  }
  return result;
}

/** A `$ref` such as `#/definitions/List<T>` is no valid URI, and still works. */
function isRemovable({ code, pointer }: Diagnostic): boolean {
  return pointer !== "" && !(code === "schema-format" && /\/\$\w+$/.test(pointer));
}
