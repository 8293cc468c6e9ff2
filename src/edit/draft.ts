import { Kind } from "../codemap/index.js";
import { indexOfStep, type Step } from "../path/index.js";
import { KeyMap } from "../source/index.js";
import type { Tree } from "../value/index.js";
import { DraftMembers, type Listed, type Untouched } from "./draft-members.js";

/** An object's entry or an array's item. */
export interface DraftMember {
  /** Empty for an item. */
  readonly key: string;
  readonly value: Draft;
  /** Its index among the members that the container had in the text, or `NEW`. */
  readonly slot: number;
  /** Where it was written, which is where its comments and its key's spelling are. */
  readonly origin?: Origin;
}

/** A member's place in a text. */
export interface Origin {
  readonly tree: Tree;
  readonly container: number;
  readonly slot: number;
  /** The record of its key, or of the item. */
  readonly record: number;
}

export const NEW = -1;

/**
 * A value of the document being edited: a record of the document or of the patch, with what has changed below it.
 * Containers are opened only as operations reach them. A copied value is one draft in two places, until one changes.
 */
export class Draft {
  readonly kind: Kind;
  /** Whether anything in it may differ from its text. */
  changed = false;
  /** Whether it may be in more than one place. */
  shared = false;
  /** Roughly the length of its text. */
  size: number;
  private slots: readonly number[] = [];
  private opened: DraftMembers<DraftMember> | undefined = undefined;
  /** Most objects are asked for one key, and need no index. Whatever changes the keys makes the index first. */
  private firstSearch: { readonly key: string; readonly index: number } | undefined = undefined;
  private keyIndex: KeyMap<number[]> | undefined = undefined;

  constructor(
    readonly tree: Tree,
    readonly record: number,
  ) {
    this.kind = tree.table.kind(record);
    this.size = tree.table.end(record) - tree.table.start(record);
  }

  /** The number of items, or of different keys. */
  get length(): number {
    return this.kind === Kind.Object ? this.keys.size : this.list.length;
  }

  /** The members in order, with those that no operation has reached in runs. */
  runs(): (DraftMember | Untouched)[] {
    return this.list.runs();
  }

  /** The members in order, duplicate keys included. */
  members(): DraftMember[] {
    return this.list
      .toArray()
      .filter((member) => member !== undefined)
      .map((member) => this.expand(member));
  }

  /** The keys of an object, or the indexes of an array. */
  steps(): Iterable<Step> {
    return this.kind === Kind.Object ? this.keys.keys() : new Array(this.length).keys();
  }

  /** The member one step below. Among duplicate keys it is the last. */
  get(step: Step): DraftMember | undefined {
    const index = this.indexOf(step);
    if (index < 0) return undefined;
    const member = this.expand(this.list.at(index) as DraftMember | number);
    this.list.set(index, member);
    return member;
  }

  /** Puts a member in place of the one that `get` gives. */
  replace(step: Step, member: DraftMember): void {
    this.list.set(this.indexOf(step), member);
  }

  /** Adds an entry with a new key at the end, or an item at an index. */
  insert(member: DraftMember, index: number = this.list.length): void {
    if (this.kind === Kind.Object) this.keys.set(member.key, [index]);
    this.list.insert(index, member);
  }

  /** Removes an item, or every entry with a key. */
  remove(step: Step): void {
    if (this.kind === Kind.Array) this.list.remove(indexOfStep(step));
    else for (const index of this.takeKey(String(step))) this.list.set(index, undefined);
  }

  /** Gives every entry with one key another, which the object does not have yet. */
  rename(old: string, key: string): void {
    const indexes = this.takeKey(old);
    for (const index of indexes)
      this.list.set(index, { ...this.expand(this.list.at(index) as DraftMember | number), key });
    this.keys.set(key, indexes);
  }

  /** This container, or a copy if it is shared, ready to be changed. */
  writable(): Draft {
    const draft = this.shared ? this.copy() : this;
    draft.changed = true;
    return draft;
  }

  private copy(): Draft {
    const copy = new Draft(this.tree, this.record);
    for (const member of this.runs()) if ("value" in member) member.value.shared = true;
    copy.opened = this.list.copy();
    copy.slots = this.slots;
    copy.size = this.size;
    return copy;
  }

  private get list(): DraftMembers<DraftMember> {
    if (this.opened === undefined) {
      this.slots = this.tree.navigator.children(this.record);
      this.opened = new DraftMembers(this.slots.length);
    }
    return this.opened;
  }

  /** Each key's indexes in `list`. They stay valid, because a new entry goes at the end and a removed one leaves a hole. */
  private get keys(): KeyMap<number[]> {
    if (this.keyIndex !== undefined) return this.keyIndex;
    const keys = new KeyMap<number[]>();
    this.list.toArray().forEach((member, index) => {
      const key = this.keyOf(member);
      if (key !== undefined && keys.get(key)?.push(index) === undefined) keys.set(key, [index]);
    });
    this.keyIndex = keys;
    return keys;
  }

  private takeKey(key: string): number[] {
    const indexes = this.keys.get(key) ?? [];
    this.keys.delete(key);
    return indexes;
  }

  private indexOf(step: Step): number {
    if (this.kind === Kind.Object) return this.indexOfKey(String(step));
    const index = this.kind === Kind.Array ? indexOfStep(step) : -1;
    return index >= 0 && index < this.list.length ? index : -1;
  }

  private indexOfKey(key: string): number {
    if (this.keyIndex === undefined && this.firstSearch === undefined) {
      let index = this.list.length - 1;
      while (index >= 0 && this.keyOf(this.list.at(index)) !== key) index--;
      this.firstSearch = { key, index };
    }
    if (this.keyIndex === undefined && this.firstSearch?.key === key) return this.firstSearch.index;
    return this.keys.get(key)?.at(-1) ?? -1;
  }

  private keyOf(member: Listed<DraftMember>): string | undefined {
    return typeof member === "number" ? this.tree.table.string(this.slots[member]) : member?.key;
  }

  private expand(slot: DraftMember | number): DraftMember {
    if (typeof slot !== "number") return slot;
    const { tree } = this;
    const record = this.slots[slot];
    const isEntry = this.kind === Kind.Object;
    return {
      key: isEntry ? tree.table.string(record) : "",
      value: new Draft(tree, isEntry ? record + 1 : record),
      slot,
      origin: { tree, container: this.record, slot, record },
    };
  }
}
