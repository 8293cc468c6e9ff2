import { type Draft, type Member, NEW } from "../draft.js";
import { containersIn } from "./compose.js";
import type { Frame } from "./frame.js";
import { countBreaks, type Gap, type Joint, NOTHING, newPiece, type Piece, type Tail } from "./gap.js";
import { colonOf } from "./habits.js";
import { join, lastLine, looseIn, spaceJoint } from "./joint.js";
import type { Pen } from "./pen.js";
import { COMMA, NO_COMMENTS, type Place, type Scribe, type Task } from "./scribe.js";

/**
 * Writes a container of the document that has changed. Its text is copied, except for each *seam*: a run of gaps
 * between two members that stay, where others were removed or added. What adding puts into a seam is just what removing
 * takes out, so that one undoes the other.
 */
export class Rewrite {
  /** The end of the source that has been dealt with. */
  private at: number;

  constructor(
    private readonly scribe: Scribe,
    private readonly pen: Pen,
    private readonly frame: Frame,
    private readonly place: () => Place,
  ) {
    this.at = frame.gapStart(0) - 1;
  }

  *write(container: Draft): Generator<Task> {
    const { frame } = this;
    let next = 0;
    let added: Member[] = [];
    for (const member of container.runs()) {
      if ("value" in member && !this.staysInSlot(member)) {
        added.push(member);
        continue;
      }
      const { slot } = member;
      if (slot > next || added.length > 0) {
        yield* this.seam(next, slot, added);
        added = [];
      }
      if ("value" in member) yield* this.update(member);
      next = slot + ("count" in member ? member.count : 1);
    }
    if (frame.count > next || added.length > 0) yield* this.seam(next, frame.count, added);
    this.pen.copy(this.at, frame.gapEnd(frame.count) + 1);
  }

  /** A member that was moved over another takes its slot, unless it brings comments of its own. */
  private staysInSlot(member: Member): boolean {
    if (member.slot === NEW) return false;
    const isHome = member.origin?.record === this.frame.slots[member.slot];
    return isHome || this.scribe.comments(member, () => "") === NO_COMMENTS;
  }

  private *update(member: Member): Generator<Task> {
    const { frame, pen, scribe } = this;
    const { tree } = scribe.page;
    const { slot, value } = member;
    if (frame.isObject && tree.table.string(frame.slots[slot]) !== member.key) {
      this.skip(tree.table.start(frame.slots[slot]), tree.table.end(frame.slots[slot]));
      pen.token(scribe.key(member));
    }
    const record = frame.valueAt(slot);
    const isOriginal = value.tree === tree && value.record === record;
    if (isOriginal && !value.changed) return;
    this.skip(tree.table.start(record), tree.table.end(record));
    const place = (): Place => this.placeAt(slot, scribe.page.indentOf(record), frame.isExpanded);
    yield { value, place, pen: isOriginal ? pen : undefined };
  }

  /** Writes the gaps `first` to `last`, with `added` in place of the members between them. */
  private *seam(first: number, last: number, added: readonly Member[]): Generator<Task> {
    const { frame, pen, scribe } = this;
    this.skip(frame.gapStart(first), frame.gapEnd(last));
    const gaps = Array.from({ length: last - first + 1 }, (_, index) => frame.gap(first + index));
    const model = Math.min(Math.max(first, 1), frame.count - 1);
    const indent = (): string => this.indentAt(model);
    let tail: Tail = gaps[0];
    let comma = first === 0 ? NOTHING : this.commaLike(model);

    const between = added.length > 0 ? this.jointLike(model) : gaps[0];
    const colon = added.length > 0 && frame.isObject ? this.colonNear(first - 1) : "";
    const isExpanded = countBreaks(between.space.text) > 0;
    for (const member of added) {
      const comments = scribe.comments(member, indent);
      let joint = between;
      if (comma === NOTHING) joint = frame.count === 0 ? between : (gaps.shift() as Gap);
      scribe.open(pen, tail, comma, joint, comments, indent);
      if (frame.isObject) pen.token(scribe.key(member) + colon);
      yield { value: member.value, place: () => this.placeAt(first - 1, indent(), isExpanded) };
      tail = comments;
      comma = this.commaLike(model);
    }

    if (last === frame.count) this.close(tail, gaps, comma !== NOTHING);
    else
      scribe.open(
        pen,
        tail,
        comma,
        gaps.length === 0 ? between : join(gaps, comma === NOTHING),
        frame.gap(last),
        indent,
      );
  }

  private close(tail: Tail, gaps: readonly Gap[], hasMembers: boolean): void {
    const { frame, pen, scribe } = this;
    const { comma, space, hang, lead } = frame.gap(frame.count);
    const loose = looseIn(gaps);
    const isBare = !hasMembers && loose.length === 0 && tail.after.text + lead.text === "";
    // Among members that start lines, `{}` opens onto lines of its own. This closes it again.
    if (isBare && countBreaks(space.text) === 1 && this.place().isExpanded) return;
    const isFilled = frame.count === 0 && frame.isExpanded && this.place().hasTrailingComma;
    const trailing = isFilled ? COMMA : hasMembers && comma !== NOTHING ? newPiece(comma.text) : NOTHING;
    scribe.close(pen, tail, trailing, { loose, space, hang }, () => scribe.page.indentOf(frame.record));
    if (hasMembers) pen.put(hang);
    pen.put(lead);
  }

  /** Copies the source up to `start`, and goes on from `end`. */
  private skip(start: number, end: number): void {
    this.pen.copy(this.at, start);
    this.at = end;
  }

  /** What parts a new member from the one before: the gap before `slot`, less its comments and blank lines. */
  private jointLike(slot: number): Joint {
    const { frame, scribe } = this;
    const { space, hang, after } = frame.gap(Math.max(slot, 0));
    const isBroken = countBreaks(space.text) > 0;
    if (slot < 0) return spaceJoint(isBroken || after.text ? scribe.page.lineEnding + this.indentAt(slot) : space.text);
    if (isBroken) return { ...spaceJoint(lastLine(space.text)), hang: hang === NOTHING ? hang : newPiece(hang.text) };
    if (slot > 0) return spaceJoint(space.text);
    const colon = colonOf(frame, 0);
    return spaceJoint(
      colon === undefined ? space.text || scribe.habits.afterComma : colon.slice(colon.indexOf(":") + 1),
    );
  }

  private commaLike(slot: number): Piece {
    return newPiece((slot > 0 && this.frame.gap(slot).comma.text) || ",");
  }

  private colonNear(slot: number): string {
    return (this.frame.count > 0 && colonOf(this.frame, Math.max(slot, 0))) || this.scribe.habits.colon;
  }

  /** The indentation of the member in a slot, or for -1 of the first member of an empty container. */
  private indentAt(slot: number): string {
    const { frame, scribe } = this;
    if (slot >= 0) return scribe.page.indentOf(frame.slots[slot]);
    const { after, loose } = frame.gap(0);
    if (loose.length > 0) return scribe.page.indentAt(loose[0].start + loose[0].text.indexOf("/"));
    const isInline = !frame.isExpanded && after.text === "";
    return scribe.page.indentOf(frame.record) + (isInline ? "" : scribe.habits.indent);
  }

  private placeAt(slot: number, indent: string, isExpanded: boolean): Place {
    const { frame } = this;
    const neighbours = containersIn(this.scribe, frame, slot);
    return { indent: this.pen.indent(indent), isExpanded, hasTrailingComma: frame.hasTrailingComma, neighbours };
  }
}
