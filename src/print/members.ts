// A member is an array's item or an object's entry, and is named by its first record: the item, or the key.
import { Kind, type Table } from "../codemap/index.js";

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

/** Puts an object's members in the order of their keys' UTF-16 units. Equal keys keep their order. */
export function sortByKey<T>(table: Table, members: readonly T[], keyOf: (member: T) => number): T[] {
  return members
    .map((member) => ({ member, key: table.string(keyOf(member)) }))
    .sort((a, b) => (a.key < b.key ? -1 : a.key > b.key ? 1 : 0))
    .map(({ member }) => member);
}
