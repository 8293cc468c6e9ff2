// Lays out a container that has no text of its own in the document.
import { Kind } from "../../codemap/index.js";
import type { Draft } from "../draft.js";
import { blanksAt, colonOf } from "./detected-style.js";
import { COMMA, NOTHING, type Separator, spaceSeparator, type Trailing } from "./gap-pieces.js";
import type { IndentingCopier } from "./indenting-copier.js";
import { type MemberWriter, NO_OWN_COMMENTS, type PendingValue, type ValueContext } from "./member-writer.js";
import type { WrittenContainer } from "./source-layout.js";

/**
 * Writes what stands between a container's brackets, like the nearest container of its kind.
 * If it was `{}` or `[]`, it is laid out so that removing the members again gives `{}` or `[]` back.
 */
export function* compose(
  writer: MemberWriter,
  copier: IndentingCopier,
  value: Draft,
  place: ValueContext,
  wasEmpty: boolean,
): Generator<PendingValue> {
  const members = value.members();
  if (members.length === 0) return;
  const { style, layout } = writer;
  const isObject = value.kind === Kind.Object;
  const isFlat = members.every((member) => member.value.kind < Kind.Array);
  const model = place.neighbours.find((container) => container.isObject === isObject && isModel(container, isFlat));
  const byStyle = place.isExpanded && (isObject || !isFlat || !style.inlineLists);
  const isExpanded = (model?.isExpanded ?? byStyle) && (place.isExpanded || !wasEmpty);
  const like = model?.isExpanded === isExpanded ? model : undefined;
  const hasTrailingComma = like?.hasTrailingComma ?? (isExpanded && place.hasTrailingComma);
  const colon = (like && colonOf(like, 0)) ?? style.colon;

  const indent = isExpanded ? place.indent + style.indent : place.indent;
  const usualPadding = isObject ? style.objectPadding : style.arrayPadding;
  const padding = wasEmpty ? "" : like ? blanksAt(like, 0) : usualPadding;
  const afterComma = like && like.count > 1 ? blanksAt(like, 1) : style.afterComma;
  const separator = (inline: string, lineIndent: string): Separator =>
    spaceSeparator(isExpanded ? layout.lineEnding + lineIndent : inline);
  const [opening, between] = [separator(padding, indent), separator(afterComma, indent)];
  const ownLine = (): string => place.indent + style.indent;
  const neighbours = like === undefined ? [] : containersIn(writer, like, like.count - 1);
  const inner = (): ValueContext => ({ indent, isExpanded, hasTrailingComma, neighbours });

  let previous: Trailing = NO_OWN_COMMENTS;
  for (const [index, member] of members.entries()) {
    const comments = writer.comments(member, ownLine);
    writer.open(copier, previous, index === 0 ? NOTHING : COMMA, index === 0 ? opening : between, comments, ownLine);
    if (isObject) copier.token(writer.key(member) + colon);
    yield { value: member.value, place: inner };
    previous = comments;
  }
  writer.close(
    copier,
    previous,
    hasTrailingComma ? COMMA : NOTHING,
    separator(padding, place.indent),
    () => place.indent,
  );
}

/** How many members on each side of a value are looked at for a container to follow. */
const REACH = 8;

/** The containers with members among a container's values, nearest to a slot first. */
export function containersIn({ layout }: MemberWriter, container: WrittenContainer, slot: number): WrittenContainer[] {
  const { table } = layout.tree;
  const found: WrittenContainer[] = [];
  for (let turn = 0; turn <= REACH * 2; turn++) {
    const near = turn % 2 === 0 ? slot + turn / 2 : slot - (turn + 1) / 2;
    const record = near >= 0 && near < container.count ? container.valueAt(near) : -1;
    if (record >= 0 && table.next(record) > record + 1) found.push(layout.container(record));
  }
  return found;
}

/**
 * Whether a neighbour shows how to lay out a new container. `[1, 2]` does not show that nested values belong on one line,
 * and an expanded list of objects does not show that scalars need a line each.
 */
function isModel(container: WrittenContainer, isFlat: boolean): boolean {
  return container.isFlat === isFlat || container.isExpanded !== isFlat;
}
