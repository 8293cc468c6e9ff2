import type { Range, TextEdit } from "../source/index.js";
import type { DiagnosticCode } from "./codes.js";

/** One thing that is wrong with a text, and where. */
export interface Diagnostic {
  /** Stable and kebab-case. */
  readonly code: DiagnosticCode;
  /** An error makes the text unusable; a warning does not. */
  readonly severity: "error" | "warning";
  /** One line that says what was found and what was expected. */
  readonly message: string;
  /** Where it is in the text. It is empty where something is missing. */
  readonly range: Range;
  /** The RFC 6901 pointer of the value that it is about, or else of the container around it. */
  readonly pointer: string;
  /** Other places that explain it. */
  readonly related?: readonly Related[];
  /** Present only where the text has one reasonable reading, so it may be applied without asking. */
  readonly fix?: Fix;
  /** Guesses, the likeliest first. Each may change what the author meant, so a person chooses. */
  readonly suggestions?: readonly Fix[];
}

/** Another place that explains a diagnostic, such as the first of two equal keys. */
export interface Related {
  /** What is there, such as "The key is first used here". */
  readonly message: string;
  /** Where it is. */
  readonly range: Range;
  /** Present if the range is in another text, such as a schema. It is empty if that text was given no address. */
  readonly uri?: string;
}

/** Edits that put a diagnostic right. */
export interface Fix {
  /** What it does, as the label of a button: "Insert a comma". */
  readonly title: string;
  /** The changes to make together, as `applyEdits` takes them. */
  readonly edits: readonly TextEdit[];
}
