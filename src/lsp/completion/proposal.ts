import type { Prose } from "../markup.js";
import type { Template } from "./template.js";

/** A key or a value to offer, before it is fitted to the text around the cursor. */
export interface Proposal {
  /** A key itself, or a value's JSON, or a snippet's name. */
  readonly label: string;
  /** The value to insert. For a key it goes after the colon. */
  readonly value: Template;
  /** A few words beside the label. */
  readonly detail?: string;
  readonly documentation?: readonly Prose[];
  readonly isRequired?: boolean;
  readonly isDeprecated?: boolean;
  readonly isSnippet?: boolean;
}
