// Spells the keys and scalars that an edit adds, and writes the gaps around them, in old and new containers alike.
import { Flag, isNonFinite, Kind, type Table } from "../../codemap/index.js";
import { JsonDataError } from "../../diagnostic/index.js";
import { escapeLoneSurrogates } from "../../source/index.js";
import { countBreaks, readGap } from "../../trivia/index.js";
import type { Draft, DraftMember } from "../draft.js";
import { type DetectedStyle, detectStyle } from "./detected-style.js";
import { type GapPiece, type Leading, NOTHING, newPiece, type Separator, type Trailing } from "./gap-pieces.js";
import { type IndentingCopier, reindent } from "./indenting-copier.js";
import type { SourceLayout, WrittenContainer } from "./source-layout.js";

/** Where a value is written. */
export interface ValueContext {
  /** The indentation of the line on which it starts. */
  readonly indent: string;
  /** Whether the members around it start lines. */
  readonly isExpanded: boolean;
  readonly hasTrailingComma: boolean;
  /** The containers next to it, nearest first. */
  readonly neighbours: readonly WrittenContainer[];
}

/** A value to write. A container's writer hands these back in place of calling itself. */
export interface PendingValue {
  readonly value: Draft;
  /** Most values are scalars, which look the same anywhere, so the place is worked out only on request. */
  place(): ValueContext;
  /** The copier of its container, if it has stayed in its slot there. */
  readonly copier?: IndentingCopier;
}

export const NO_OWN_COMMENTS: Leading & Trailing = {
  above: NOTHING,
  leading: NOTHING,
  before: NOTHING,
  comma: NOTHING,
  after: NOTHING,
};

export class MemberWriter {
  private detected: DetectedStyle | undefined = undefined;

  constructor(readonly layout: SourceLayout) {}

  get style(): DetectedStyle {
    this.detected ??= detectStyle(this.layout);
    return this.detected;
  }

  /** A scalar or key from a patch: as it was spelled, if the document's dialect and encoding allow that. */
  token(table: Table, record: number): string {
    const isAllowed = this.layout.isJson5 && (table.tag(record) & Flag.Respelled) === 0;
    if (isAllowed && table.raw(record).isWellFormed()) return this.requote(table.raw(record));
    const token = table.token(record);
    if (!this.layout.isJson5 && table.kind(record) === Kind.Number && isNonFinite(token)) {
      const message = `Found ${token} in the patch, expected a finite number: only JSON5 can hold it`;
      throw new JsonDataError({ code: "non-finite-number", message });
    }
    return escapeLoneSurrogates(token);
  }

  /** A key keeps the spelling it had in the document, and its escapes from a patch. Others follow the style. */
  key({ key, origin }: DraftMember): string {
    if (origin !== undefined) {
      const { tree, record } = origin;
      const { table } = tree;
      if (table.kind(record) === Kind.Key && table.string(record) === key) {
        if (tree === this.layout.tree) return table.raw(record);
        if (table.tag(record) & Flag.Escaped) return this.token(table, record);
      }
    }
    if (!this.layout.isJson5) return JSON.stringify(key);
    return this.style.bareKeys && /^[A-Za-z_$][\w$]*$/.test(key) ? key : this.requote(JSON.stringify(key));
  }

  /** The comments that a moved member brings, for a line indented by `indent()`. */
  comments({ origin }: DraftMember, indent: () => string): Leading & Trailing {
    const { layout } = this;
    if (origin?.tree !== layout.tree || layout.tree.table.comments.length === 0) return NO_OWN_COMMENTS;
    const container = layout.container(origin.container);
    const { above, leading } = container.gap(origin.slot);
    const { before, after } = container.gap(origin.slot + 1);
    const from = layout.indentOf(origin.record);
    const { table } = layout.tree;
    // A comment inside the entry goes in front of it.
    const inner = container.isObject
      ? readGap(table, table.end(origin.record), table.start(origin.record + 1)).comments
      : [];
    const heading = [
      ...above.comments,
      ...leading.comments,
      ...inner.map((each) => ({ ...each, breaksAfter: each.isLine ? 1 : 0 })),
    ];
    if (heading.length === 0 && before.text + after.text === "") return NO_OWN_COMMENTS;
    const innerText = inner.map(({ text, isLine }) => text + (isLine ? layout.lineEnding + from : " ")).join("");
    const move = ({ text, comments }: GapPiece): GapPiece => newPiece(reindent(text, { from, to: indent() }), comments);
    return {
      ...NO_OWN_COMMENTS,
      leading: move(newPiece(above.text + leading.text + innerText, heading)),
      before: move(before),
      after: move(after),
    };
  }

  /** Writes the gap before a member. It gets a line break if a comment would otherwise swallow it or change owner. */
  open(
    copier: IndentingCopier,
    previous: Trailing,
    comma: GapPiece,
    separator: Separator,
    next: Leading,
    indent: () => string,
  ): void {
    const commaLeads = comma !== NOTHING && previous.comma === NOTHING && separator.leadingComma !== NOTHING;
    // Detached comments that end a line need a line break after them. Commented-out code within a line does not.
    const isBelowComments = (separator.detached.at(-1)?.comments.at(-1)?.breaksAfter ?? 0) > 0;
    const hasOwnLine = previous.after.text !== "" || isBelowComments || next.above.text !== "";
    const needsBreak = hasOwnLine || (!commaLeads && next.leading.comments.some(({ breaksAfter }) => breaksAfter > 0));
    this.finishLine(copier, previous, commaLeads ? NOTHING : comma, separator, needsBreak, indent);
    copier.put(next.above);
    if (commaLeads) copier.put(separator.leadingComma);
    copier.put(next.leading);
  }

  /** Writes the gap before a closing bracket. It gets a line break if a comment would otherwise swallow that. */
  close(
    copier: IndentingCopier,
    previous: Trailing,
    comma: GapPiece,
    separator: Separator,
    indent: () => string,
  ): void {
    const endsInLineComment = (separator.detached.at(-1) ?? previous.after).comments.at(-1)?.isLine === true;
    this.finishLine(copier, previous, comma, separator, endsInLineComment, indent);
  }

  /** A token in the single quotes of a JSON5 document, if it is a string whose inside can stay as it is. */
  private requote(token: string): string {
    return /^"[^"']*"$/.test(token) && this.style.singleQuotes ? `'${token.slice(1, -1)}'` : token;
  }

  private finishLine(
    copier: IndentingCopier,
    previous: Trailing,
    comma: GapPiece,
    separator: Separator,
    needsBreak: boolean,
    indent: () => string,
  ): void {
    copier.put(previous.before);
    if (comma !== NOTHING) copier.put(previous.comma === NOTHING ? comma : previous.comma);
    copier.put(previous.after);
    for (const piece of separator.detached) copier.put(piece);
    const lacksBreak = needsBreak && countBreaks(separator.space.text) === 0;
    copier.put(lacksBreak ? newPiece(this.layout.lineEnding + indent()) : separator.space);
  }
}
