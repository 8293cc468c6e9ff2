import { type Diagnostic, excerpt, printable, quoted } from "../diagnostic/index.js";
import type { Subject } from "../parse/index.js";
import { parsePointer, type Step } from "../path/index.js";
import { wrongArgument } from "../source/index.js";
import { alternatives, type JsonValue } from "../value/index.js";
import { readRoot } from "./decode.js";
import { locatePath } from "./locate.js";

/** The part of Ajv's `ErrorObject` that `ajvDiagnostics` uses. */
export interface AjvError {
  /** The schema keyword that the value does not satisfy. */
  readonly keyword: string;
  /** The value's JSON Pointer. */
  readonly instancePath: string;
  /** The keyword's details, such as the name of a missing property. */
  readonly params: Readonly<Record<string, unknown>>;
  /** Under `propertyNames`, the key that was checked. */
  readonly propertyName?: string;
  /** Ajv's own words, unless its `messages` option is off. */
  readonly message?: string;
}

const LISTED_VALUES = 10;

/**
 * A diagnostic for each error that Ajv found in `subject.toJS()`, in Ajv's order. An unwanted property is at its key, a
 * missing one at its object, and anything else at its value. The code is `schema-` and the keyword, in kebab case.
 */
export function ajvDiagnostics(subject: Subject, errors: readonly AjvError[] | null | undefined): Diagnostic[] {
  if (!Array.isArray(errors ?? [])) throw wrongArgument("an array of errors, such as validate.errors", errors);
  const root = readRoot(subject);
  return (errors ?? []).map((error) => diagnose(root, error));
}

function diagnose(root: JsonValue, error: AjvError): Diagnostic {
  const { keyword, params } = error;
  const steps = parsePointer(error.instancePath);
  const key = error.propertyName ?? params.additionalProperty ?? params.unevaluatedProperty ?? params.propertyName;
  const code = `schema-${keyword.replace(/[A-Z]/g, "-$&").toLowerCase()}`.replace(/[^a-z\d]+/g, "-");
  const message = printable(error.message ?? `must pass "${keyword}"`) + detailOf(error, key);
  const at = (path: readonly Step[], part?: "key"): Diagnostic => {
    const { range, pointer } = locatePath(root, path, part);
    return { code, severity: "error", message, range, pointer };
  };
  if (typeof key === "string") return at([...steps, key], "key");
  // `"properties": { "name": false }` is another way to refuse a property.
  if (keyword === "false schema") return at(steps, "key");
  if (keyword === "discriminator") return at([...steps, String(params.tag)]);
  if (keyword !== "uniqueItems") return at(steps);
  const items = [Number(params.i), Number(params.j)].sort((a, b) => a - b);
  const related = items.map((item) => ({ message: `Item ${item} is here`, range: at([...steps, item]).range }));
  return { ...at(steps), related };
}

/** What Ajv's message leaves to its parameters. */
function detailOf({ keyword, params }: AjvError, key: unknown): string {
  if (typeof key === "string") return `: ${quoted(key)}`;
  const allowed = keyword === "const" ? [params.allowedValue] : params.allowedValues;
  if (!Array.isArray(allowed)) return "";
  const listed = allowed.slice(0, LISTED_VALUES).map((value) => excerpt(String(JSON.stringify(value))));
  if (allowed.length > LISTED_VALUES) listed.push(`${allowed.length - LISTED_VALUES} more`);
  return `: ${alternatives(listed)}`;
}
