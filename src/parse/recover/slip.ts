import type { CheckCode, Fix } from "../../diagnostic/index.js";
import type { Span, TextEdit } from "../../source/index.js";

/**
 * One mistake in a text: a diagnostic in the making, in the text's own offsets.
 * The edits of all its slips make a text well-formed, and the recovered tree is that of the edited text.
 */
export interface Slip extends Span {
  readonly code: CheckCode;
  readonly message: string;
  readonly edits: readonly TextEdit[];
  /** The title of the edits, if they are surely what the author meant. */
  readonly fix?: string;
  /** What the author may have meant, if there is no `fix`. */
  readonly suggestions?: readonly Fix[];
  /** Where the bracket or quote is whose partner this slip concerns. */
  readonly opener?: number;
  /** Set if a closing bracket is inserted or removed, as the true place may lie further back; see relocate.ts. */
  readonly closer?: "inserted" | "removed";
  /** What it costs to assume the slip, if it was chosen where the grammar failed. */
  readonly cost?: number;
  /** Other readings that are nearly as good. They are weighed once every bracket has found its place. */
  readonly rivals?: readonly Rival[];
}

/** A reading that gives another value than the chosen one. */
export interface Rival {
  /** How much more it costs than the chosen one. */
  readonly cost: number;
  readonly fix: Fix | undefined;
}

const MOST_SUGGESTIONS = 4;

export function edit(start: number, end: number, text = ""): TextEdit {
  return { start, end, text };
}

/** The empty span at an offset. */
export function point(offset: number): Span {
  return { start: offset, end: offset };
}

/** A slip whose one edit puts `text` in place of its span. Without a title it has neither a fix nor a suggestion. */
export function replacing({ start, end }: Span, text: string, code: CheckCode, message: string, fix?: string): Slip {
  return { code, message, start, end, edits: [edit(start, end, text)], fix };
}

/** A slip's fix, or else its first suggestion. */
export function likeliestFix({ fix, edits, suggestions }: Slip): Fix | undefined {
  return fix === undefined ? suggestions?.[0] : { title: fix, edits };
}

/** The slip with its fix demoted to the first suggestion, and `others` after those that it has. */
export function asGuess(slip: Slip, others: readonly Fix[] = []): Slip {
  const own = slip.fix === undefined ? (slip.suggestions ?? []) : [{ title: slip.fix, edits: slip.edits }];
  const all = [...own, ...others];
  const distinct = all.filter((fix, at) => all.findIndex((other) => haveSameEdits(fix, other)) === at);
  return { ...slip, fix: undefined, suggestions: distinct.slice(0, MOST_SUGGESTIONS) };
}

function haveSameEdits(a: Fix, b: Fix): boolean {
  const isSame = ({ start, end, text }: TextEdit, at: number): boolean =>
    start === b.edits[at].start && end === b.edits[at].end && text === b.edits[at].text;
  return a.edits.length === b.edits.length && a.edits.every(isSame);
}

/** One slip that also makes the edits of a later one, which only follows from it and is not reported. */
export function withCascade(cause: Slip, cascade: Slip): Slip {
  const merged = { ...cause, edits: [...cause.edits, ...cascade.edits] };
  const [first, ...others] = cause.suggestions ?? [];
  if (first === undefined) return cascade.fix === undefined && cause.fix !== undefined ? asGuess(merged) : merged;
  const edits = [...first.edits, ...(likeliestFix(cascade) ?? cascade).edits];
  return { ...merged, suggestions: [{ title: first.title, edits }, ...others] };
}

/** Orders edits as the text does. Insertions at one place keep their order. */
export function byOffset(a: Span, b: Span): number {
  return a.start - b.start || a.end - b.end;
}

/** The edits of some slips or fixes, in the order of the text. */
export function editsOf(owners: readonly { readonly edits: readonly TextEdit[] }[]): TextEdit[] {
  return owners.flatMap(({ edits }) => edits).sort(byOffset);
}
