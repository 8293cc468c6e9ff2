import { JsonDataError } from "../diagnostic/index.js";
import type { OpenSubject } from "../parse/index.js";

/** Why a value or key has no canonical form. `first` is the key that a duplicate repeats. */
export interface CanonicalViolation {
  readonly record: number;
  readonly code: string;
  readonly message: string;
  readonly first?: number | undefined;
}

/** The error for a violation. A built or changed value is in no text, so it gets a pointer alone. */
export function violationError(
  { tree, copyOf }: OpenSubject,
  { record, code, message, first }: CanonicalViolation,
): JsonDataError {
  const diagnostic = tree.diagnose(record, code, message);
  if (copyOf !== undefined) return new JsonDataError({ code, message, pointer: diagnostic.pointer });
  if (first === undefined) return new JsonDataError(diagnostic);
  const related = [{ message: "The key is first used here", range: tree.table.range(first) }];
  return new JsonDataError({ ...diagnostic, related });
}
