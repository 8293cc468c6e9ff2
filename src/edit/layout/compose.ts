// Lays out a container that has no text of its own in the document.
import { Kind } from "../../codemap/index.js";
import type { Draft } from "../draft.js";
import type { Frame } from "./frame.js";
import { type Joint, NOTHING, type Tail } from "./gap.js";
import { blanksAt, colonOf } from "./habits.js";
import { spaceJoint } from "./joint.js";
import type { Pen } from "./pen.js";
import { COMMA, NO_COMMENTS, type Place, type Scribe, type Task } from "./scribe.js";

/**
 * Writes what stands between a container's brackets, like the nearest container of its kind.
 * One that was `{}` or `[]` takes only a form that closes up again when its members go.
 */
export function* compose(scribe: Scribe, pen: Pen, value: Draft, place: Place, wasEmpty: boolean): Generator<Task> {
  const members = value.members();
  if (members.length === 0) return;
  const { habits, page } = scribe;
  const isObject = value.kind === Kind.Object;
  const isFlat = members.every((member) => member.value.kind < Kind.Array);
  const model = place.neighbours.find((frame) => frame.isObject === isObject && isModel(frame, isFlat));
  const byHabit = place.isExpanded && (isObject || !isFlat || !habits.inlineLists);
  const isExpanded = (model?.isExpanded ?? byHabit) && (place.isExpanded || !wasEmpty);
  const like = model?.isExpanded === isExpanded ? model : undefined;
  const hasTrailingComma = like?.hasTrailingComma ?? (isExpanded && place.hasTrailingComma);
  const colon = (like && colonOf(like, 0)) ?? habits.colon;

  const indent = isExpanded ? place.indent + habits.indent : place.indent;
  const usualPadding = isObject ? habits.objectPadding : habits.arrayPadding;
  const padding = wasEmpty ? "" : like ? blanksAt(like, 0) : usualPadding;
  const afterComma = like && like.count > 1 ? blanksAt(like, 1) : habits.afterComma;
  const joint = (inline: string, lineIndent: string): Joint =>
    spaceJoint(isExpanded ? page.lineEnding + lineIndent : inline);
  const [opening, between] = [joint(padding, indent), joint(afterComma, indent)];
  const ownLine = (): string => place.indent + habits.indent;
  const neighbours = like === undefined ? [] : containersIn(scribe, like, like.count - 1);
  const inner = (): Place => ({ indent, isExpanded, hasTrailingComma, neighbours });

  let tail: Tail = NO_COMMENTS;
  for (const [index, member] of members.entries()) {
    const comments = scribe.comments(member, ownLine);
    scribe.open(pen, tail, index === 0 ? NOTHING : COMMA, index === 0 ? opening : between, comments, ownLine);
    if (isObject) pen.token(scribe.key(member) + colon);
    yield { value: member.value, place: inner };
    tail = comments;
  }
  scribe.close(pen, tail, hasTrailingComma ? COMMA : NOTHING, joint(padding, place.indent), () => place.indent);
}

/** How many members on each side of a value are looked at for a container to follow. */
const REACH = 8;

/** The containers with members among a frame's values, nearest to a slot first. */
export function containersIn({ page }: Scribe, frame: Frame, slot: number): Frame[] {
  const { table } = page.tree;
  const found: Frame[] = [];
  for (let turn = 0; turn <= REACH * 2; turn++) {
    const near = turn % 2 === 0 ? slot + turn / 2 : slot - (turn + 1) / 2;
    const record = near >= 0 && near < frame.count ? frame.valueAt(near) : -1;
    if (record >= 0 && table.next(record) > record + 1) found.push(page.frame(record));
  }
  return found;
}

/** That scalars share a line says nothing about nested values, nor that nested values have lines about scalars. */
function isModel(frame: Frame, isFlat: boolean): boolean {
  return frame.isFlat === isFlat || frame.isExpanded !== isFlat;
}
