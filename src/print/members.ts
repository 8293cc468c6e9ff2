// A member is an array's item or an object's entry, and is named by its first record: the item, or the key.
import { Kind, type Table } from "../codemap/index.js";
import type { Gap } from "../trivia/index.js";

/** In place of a record: no member, or the container of the root. */
export const NONE = -1;

/** The record of a member's value. */
export function memberValue(table: Table, member: number): number {
  return table.kind(member) === Kind.Key ? member + 1 : member;
}

/** The record after a member: the next member, unless the container has ended. */
export function nextMember(table: Table, member: number): number {
  return table.next(memberValue(table, member));
}

/** The last member of a container that is not empty. */
export function lastMember(table: Table, container: number): number {
  let last = container + 1;
  while (nextMember(table, last) < table.next(container)) last = nextMember(table, last);
  return last;
}

/** A container's members, in source order. */
export function membersOf(table: Table, container: number): number[] {
  const members: number[] = [];
  const end = table.next(container);
  for (let member = container + 1; member < end; member = nextMember(table, member)) members.push(member);
  return members;
}

/**
 * The indexes of an object's members in the order of their keys' UTF-16 units, or `undefined` if they stand so already.
 * Equal keys keep their order.
 */
export function sortedOrder(table: Table, members: readonly number[]): number[] | undefined {
  const keys = members.map((member) => table.string(member));
  if (keys.every((key, at) => at === 0 || keys[at - 1] <= key)) return undefined;
  return keys.map((_, at) => at).sort((a, b) => (keys[a] < keys[b] ? -1 : keys[a] > keys[b] ? 1 : 0));
}

/** Whether a gap parts two groups of members. Prettier looks below an entry's value, but below an item's comma. */
export function hasBlankLine(gap: Gap, isInObject: boolean): boolean {
  return isInObject ? gap.isBlankAfterFirstLine : gap.isBlankAfterMarkLine;
}
