import { type Diagnostic, type OptionTable, printable, quoted } from "../diagnostic/index.js";
import { type ReadOptions, resolveReadOptions, type Subject } from "../parse/index.js";
import type { JsonValue, ToJSOptions } from "../value/index.js";
import { type Decoded, diagnosticLimit, readRoot } from "./decode.js";
import { locatePath } from "./locate.js";

/** The part of Standard Schema, version 1, that `validate` uses. Zod, Valibot and ArkType schemas have it. */
export interface StandardSchema<Output = unknown> {
  /** The property by which the standard is implemented. */
  readonly "~standard": {
    readonly validate: (value: unknown) => StandardResult<Output> | Promise<StandardResult<Output>>;
  };
}

/** What a Standard Schema gives: its output, or its issues. */
type StandardResult<Output> =
  { readonly value: Output; readonly issues?: undefined } | { readonly issues: readonly StandardIssue[] };

/** One thing that a Standard Schema finds wrong. */
interface StandardIssue {
  /** The library's own words. */
  readonly message: string;
  /** The keys and indexes that lead to the value. */
  readonly path?: readonly (PropertyKey | { readonly key: PropertyKey })[] | undefined;
}

/** How `validate` reads a text, and how it gives numbers to the schema. */
export interface ValidateOptions extends ReadOptions, Pick<ToJSOptions, "numbers"> {}

const VALIDATE_OPTIONS: OptionTable<ValidateOptions, ReadOptions> = { numbers: "any" };

/**
 * Validates with a Standard Schema. Each issue becomes a diagnostic with the code `schema`, at its value's range.
 * One about a missing key is at the object, and one about an unknown or invalid key is at that key.
 *
 * @throws {JsonSyntaxError} If it is given malformed text.
 */
export async function validate<Output>(
  subject: Subject,
  schema: StandardSchema<Output>,
  options?: ValidateOptions,
): Promise<Decoded<Output>> {
  if (typeof schema?.["~standard"]?.validate !== "function") {
    throw new TypeError("Expected a Standard Schema; use decode for a decoder, and ajvDiagnostics for a JSON Schema");
  }
  const settings = resolveReadOptions(options, VALIDATE_OPTIONS);
  const root = readRoot(subject, settings);
  const result = await schema["~standard"].validate(root.toJS({ numbers: options?.numbers }));
  if (!result.issues) return { value: result.value, diagnostics: [] };
  const issues = result.issues.length > 0 ? result.issues : [{ message: "The schema refused the value" }];
  // `Array.from`, because a library's list of issues or of steps may be a subclass with its own constructor.
  const first = Array.from(issues).flatMap(splitByKey).slice(0, diagnosticLimit(settings));
  return { diagnostics: first.map((issue) => diagnose(root, issue)) };
}

/** What libraries add to an issue, beyond the standard, to say that it is about a key. */
interface KeyIssue extends StandardIssue {
  readonly code?: unknown;
  readonly keys?: unknown;
}

/** Zod has one issue for all of an object's unknown keys, with the object's path. This gives one for each key. */
function splitByKey(issue: KeyIssue): KeyIssue[] {
  const { code, keys, message, path = [] } = issue;
  if (code !== "unrecognized_keys" || !Array.isArray(keys) || keys.length === 0) return [issue];
  // Zod's own message lists every key, so repeating it for each would take quadratic space.
  const listsKeys = keys.length > 1 && message.startsWith("Unrecognized key");
  return keys.map((key) => ({
    code,
    message: listsKeys ? `Unrecognized key: ${quoted(String(key))}` : message,
    path: [...path, key],
  }));
}

function isAboutKey({ code, path }: KeyIssue): boolean {
  const last = path?.at(-1);
  const isValibotKey = typeof last === "object" && "origin" in last && last.origin === "key";
  return isValibotKey || code === "unrecognized_keys" || code === "invalid_key";
}

function diagnose(root: JsonValue, issue: StandardIssue): Diagnostic {
  const { message, path = [] } = issue;
  const steps = Array.from(path, (segment) => String(typeof segment === "object" ? segment.key : segment));
  const { pointer, range, missingKey } = locatePath(root, steps, isAboutKey(issue) ? "key" : "value");
  const note = missingKey === undefined ? "" : ` (the key ${quoted(missingKey)} is missing)`;
  return { code: "schema", severity: "error", message: printable(message) + note, range, pointer };
}
