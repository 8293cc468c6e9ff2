// The values that a patch brings, as drafts.
import { JsonDataError, JsonQueryError, JsonSyntaxError } from "../diagnostic/index.js";
import { Document, type OpenSubject, openSubject, type ReadSettings, resolveReadOptions } from "../parse/index.js";
import { isInput, toInput } from "../source/index.js";
import { fromJS } from "../value/index.js";
import { Draft } from "./draft.js";

/** A patch given as text, a document, a `JsonValue` or a plain value. Text is read in the document's dialect. */
export function openPatch(patch: unknown, settings: ReadSettings): OpenSubject {
  const diagnostic = patch instanceof Document && patch.diagnostics.find(({ severity }) => severity === "error");
  if (diagnostic) throw new JsonQueryError(diagnostic);
  // A typed array is meant as text, and not as an object with a key for each element.
  if (!isInput(patch) && !ArrayBuffer.isView(patch)) return openValue(patch);
  try {
    return openSubject(toInput(patch, "the patch's text"), { ...settings, encoding: "auto" });
  } catch (error) {
    if (!(error instanceof JsonSyntaxError || error instanceof JsonDataError)) throw error;
    throw new JsonQueryError(error.diagnostic ?? error);
  }
}

/** A `JsonValue` or a plain value. A string is a string, not JSON text. */
export function draftOf(value: unknown): Draft {
  const { tree, record } = openValue(value);
  return new Draft(tree, record);
}

export function emptyObject(): Draft {
  return new Draft(openSubject("{}", resolveReadOptions(undefined)).tree, 0);
}

function openValue(value: unknown): OpenSubject {
  return openSubject(fromJS(value), resolveReadOptions(undefined));
}
