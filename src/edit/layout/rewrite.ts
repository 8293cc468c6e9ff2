import { countBreaks, lastLine } from "../../trivia/index.js";
import { type Draft, type DraftMember, NEW } from "../draft.js";
import { containersIn } from "./compose.js";
import { colonOf } from "./detected-style.js";
import {
  COMMA,
  detachedIn,
  type GapPiece,
  type GapPieces,
  join,
  NOTHING,
  newPiece,
  type Separator,
  spaceSeparator,
  type Trailing,
} from "./gap-pieces.js";
import type { IndentingCopier } from "./indenting-copier.js";
import { type MemberWriter, NO_OWN_COMMENTS, type PendingValue, type ValueContext } from "./member-writer.js";
import type { WrittenContainer } from "./source-layout.js";

/**
 * Writes a container of the document that has changed. Its text is copied, except where members were removed or added:
 * there the gaps between the two members that stay are written anew. Adding a member puts in just what removing it
 * takes out, so that one undoes the other.
 */
export class ContainerRewriter {
  /** The end of the source that has been dealt with. */
  private at: number;

  constructor(
    private readonly writer: MemberWriter,
    private readonly copier: IndentingCopier,
    private readonly container: WrittenContainer,
    private readonly place: () => ValueContext,
  ) {
    this.at = container.gapStart(0) - 1;
  }

  *write(draft: Draft): Generator<PendingValue> {
    const { container } = this;
    let next = 0;
    let added: DraftMember[] = [];
    for (const member of draft.runs()) {
      if ("value" in member && !this.staysInSlot(member)) {
        added.push(member);
        continue;
      }
      const { slot } = member;
      if (slot > next || added.length > 0) {
        yield* this.replaceMembers(next, slot, added);
        added = [];
      }
      if ("value" in member) yield* this.update(member);
      next = slot + ("count" in member ? member.count : 1);
    }
    if (container.count > next || added.length > 0) yield* this.replaceMembers(next, container.count, added);
    this.copier.copy(this.at, container.gapEnd(container.count) + 1);
  }

  /** A member that was moved over another takes its slot, unless it brings comments of its own. */
  private staysInSlot(member: DraftMember): boolean {
    if (member.slot === NEW) return false;
    const isHome = member.origin?.record === this.container.slots[member.slot];
    return isHome || this.writer.comments(member, () => "") === NO_OWN_COMMENTS;
  }

  private *update(member: DraftMember): Generator<PendingValue> {
    const { container, copier, writer } = this;
    const { tree } = writer.layout;
    const { slot, value } = member;
    if (container.isObject && tree.table.string(container.slots[slot]) !== member.key) {
      this.skip(tree.table.start(container.slots[slot]), tree.table.end(container.slots[slot]));
      copier.token(writer.key(member));
    }
    const record = container.valueAt(slot);
    const isOriginal = value.tree === tree && value.record === record;
    if (isOriginal && !value.changed) return;
    this.skip(tree.table.start(record), tree.table.end(record));
    const place = (): ValueContext => this.placeAt(slot, writer.layout.indentOf(record), container.isExpanded);
    yield { value, place, copier: isOriginal ? copier : undefined };
  }

  /** Writes the gaps `first` to `last`, with `added` in place of the members between them. */
  private *replaceMembers(first: number, last: number, added: readonly DraftMember[]): Generator<PendingValue> {
    const { container, copier, writer } = this;
    this.skip(container.gapStart(first), container.gapEnd(last));
    const gaps = Array.from({ length: last - first + 1 }, (_, index) => container.gap(first + index));
    const model = Math.min(Math.max(first, 1), container.count - 1);
    const indent = (): string => this.indentAt(model);
    let previous: Trailing = gaps[0];
    let comma = first === 0 ? NOTHING : this.commaLike(model);

    const between = added.length > 0 ? this.separatorLike(model) : gaps[0];
    const colon = added.length > 0 && container.isObject ? this.colonNear(first - 1) : "";
    const isExpanded = countBreaks(between.space.text) > 0;
    for (const member of added) {
      const comments = writer.comments(member, indent);
      let separator = between;
      if (comma === NOTHING) separator = container.count === 0 ? between : (gaps.shift() as GapPieces);
      writer.open(copier, previous, comma, separator, comments, indent);
      if (container.isObject) copier.token(writer.key(member) + colon);
      yield { value: member.value, place: () => this.placeAt(first - 1, indent(), isExpanded) };
      previous = comments;
      comma = this.commaLike(model);
    }

    if (last === container.count) this.close(previous, gaps, comma !== NOTHING);
    else
      writer.open(
        copier,
        previous,
        comma,
        gaps.length === 0 ? between : join(gaps, comma === NOTHING),
        container.gap(last),
        indent,
      );
  }

  private close(previous: Trailing, gaps: readonly GapPieces[], hasMembers: boolean): void {
    const { container, copier, writer } = this;
    const { comma, space, leadingComma, leading } = container.gap(container.count);
    const detached = detachedIn(gaps);
    const isBare = !hasMembers && detached.length === 0 && previous.after.text + leading.text === "";
    // In an expanded parent, adding to `{}` puts its brackets on two lines. Removing the last member undoes that.
    if (isBare && countBreaks(space.text) === 1 && this.place().isExpanded) return;
    const isFilled = container.count === 0 && container.isExpanded && this.place().hasTrailingComma;
    const trailing = isFilled ? COMMA : hasMembers && comma !== NOTHING ? newPiece(comma.text) : NOTHING;
    writer.close(copier, previous, trailing, { detached, space, leadingComma }, () =>
      writer.layout.indentOf(container.record),
    );
    if (hasMembers) copier.put(leadingComma);
    copier.put(leading);
  }

  /** Copies the source up to `start`, and goes on from `end`. */
  private skip(start: number, end: number): void {
    this.copier.copy(this.at, start);
    this.at = end;
  }

  /** What parts a new member from the one before: the gap before `slot`, less its comments and blank lines. */
  private separatorLike(slot: number): Separator {
    const { container, writer } = this;
    const { space, leadingComma, after } = container.gap(Math.max(slot, 0));
    const isBroken = countBreaks(space.text) > 0;
    if (slot < 0)
      return spaceSeparator(isBroken || after.text ? writer.layout.lineEnding + this.indentAt(slot) : space.text);
    if (isBroken)
      return {
        ...spaceSeparator(lastLine(space.text)),
        leadingComma: leadingComma === NOTHING ? leadingComma : newPiece(leadingComma.text),
      };
    if (slot > 0) return spaceSeparator(space.text);
    const colon = colonOf(container, 0);
    return spaceSeparator(
      colon === undefined ? space.text || writer.style.afterComma : colon.slice(colon.indexOf(":") + 1),
    );
  }

  private commaLike(slot: number): GapPiece {
    return newPiece((slot > 0 && this.container.gap(slot).comma.text) || ",");
  }

  private colonNear(slot: number): string {
    return (this.container.count > 0 && colonOf(this.container, Math.max(slot, 0))) || this.writer.style.colon;
  }

  /** The indentation of the member in a slot, or for -1 of the first member of an empty container. */
  private indentAt(slot: number): string {
    const { container, writer } = this;
    if (slot >= 0) return writer.layout.indentOf(container.slots[slot]);
    const { after, detached } = container.gap(0);
    if (detached.length > 0) return writer.layout.indentAt(detached[0].start + detached[0].text.indexOf("/"));
    const isInline = !container.isExpanded && after.text === "";
    return writer.layout.indentOf(container.record) + (isInline ? "" : writer.style.indent);
  }

  private placeAt(slot: number, indent: string, isExpanded: boolean): ValueContext {
    const { container } = this;
    const neighbours = containersIn(this.writer, container, slot);
    return { indent: this.copier.indent(indent), isExpanded, hasTrailingComma: container.hasTrailingComma, neighbours };
  }
}
