import { Sequence } from "./sequence.js";

/** A member that no operation has reached is stored as its slot: its index in the original text. An object leaves `undefined` where an entry was. */
export type Listed<Member> = Member | number | undefined;

/** A run of consecutive members that no operation has reached. */
export interface Untouched {
  readonly slot: number;
  count: number;
}

/** A container's members by index. Until one is inserted or removed, index is slot, and only those reached are stored. */
export class DraftMembers<Member extends object> {
  private reached = new Map<number, Listed<Member>>();
  private shifted: Sequence<Listed<Member>> | undefined = undefined;

  constructor(private readonly slotCount: number) {}

  get length(): number {
    return this.shifted?.length ?? this.slotCount;
  }

  at(index: number): Listed<Member> {
    if (this.shifted !== undefined) return this.shifted.at(index);
    return this.reached.has(index) ? this.reached.get(index) : index;
  }

  set(index: number, member: Listed<Member>): void {
    if (this.shifted === undefined) this.reached.set(index, member);
    else this.shifted.set(index, member);
  }

  insert(index: number, member: Member): void {
    this.shifted ??= new Sequence(this.toArray());
    this.shifted.insert(index, member);
  }

  remove(index: number): void {
    this.shifted ??= new Sequence(this.toArray());
    this.shifted.remove(index);
  }

  toArray(): Listed<Member>[] {
    if (this.shifted !== undefined) return this.shifted.toArray();
    const all = new Array<Listed<Member>>(this.slotCount);
    for (let slot = 0; slot < all.length; slot++) all[slot] = slot;
    for (const [slot, member] of this.reached) all[slot] = member;
    return all;
  }

  /** The members in order, with those that were not reached in runs. */
  runs(): (Member | Untouched)[] {
    const runs: (Member | Untouched)[] = [];
    let run: Untouched | undefined;
    const take = (member: Listed<Member>, count = 1): void => {
      if (typeof member !== "number") {
        run = undefined;
        if (member !== undefined) runs.push(member);
      } else if (run !== undefined && run.slot + run.count === member) {
        run.count += count;
      } else if (count > 0) {
        run = { slot: member, count };
        runs.push(run);
      }
    };
    if (this.shifted !== undefined) {
      for (const member of this.shifted.toArray()) take(member);
      return runs;
    }
    let next = 0;
    for (const slot of [...this.reached.keys()].sort((a, b) => a - b)) {
      take(next, slot - next);
      take(this.reached.get(slot));
      next = slot + 1;
    }
    take(next, this.slotCount - next);
    return runs;
  }

  copy(): DraftMembers<Member> {
    const copy = new DraftMembers<Member>(this.slotCount);
    if (this.shifted === undefined) copy.reached = new Map(this.reached);
    else copy.shifted = new Sequence(this.shifted.toArray());
    return copy;
  }
}
