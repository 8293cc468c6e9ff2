import type { Span, TextEdit } from "../../source/index.js";

/** One mistake in a text, and edits that get past it. The edits of all its faults make a text well-formed. */
export interface Fault extends Span {
  readonly code: string;
  readonly message: string;
  readonly edits: readonly TextEdit[];
  /** What the edits do, if they are surely what the writer meant. Without it they only serve to build the tree. */
  readonly fix?: string;
  /** Where the bracket is that this fault concerns. */
  readonly opener?: number;
  /** Set where the brackets did not add up, as the cause may lie further back. */
  readonly imbalance?: Imbalance;
  /** For one of several brackets missing at the end: the one fault to report, unless each is found a better place. */
  readonly otherwise?: Fault;
  /** Whether it only follows from another fault, and so is not reported. */
  readonly isEcho?: boolean;
}

/** Which kind of bracket there is one too many of. */
export type Imbalance = "opener" | "closer";

export function edit(start: number, end: number, text = ""): TextEdit {
  return { start, end, text };
}

/** A fault whose one edit puts `text` in place of its span. */
export function replacing({ start, end }: Span, text: string, code: string, message: string, fix?: string): Fault {
  return { code, message, start, end, edits: [edit(start, end, text)], fix };
}

/** The empty span at an offset. */
export function point(offset: number): Span {
  return { start: offset, end: offset };
}

/** The edits of some faults, in the order of the text. Insertions at one place keep their order. */
export function editsOf(faults: readonly Fault[]): TextEdit[] {
  return faults.flatMap((fault) => fault.edits).sort((a, b) => a.start - b.start || a.end - b.end);
}
