const enum Width {
  Half = 32,
  Full = 64,
}

/** A leaf has items and no branches; any other node has branches and no items. */
interface BTreeNode<T> {
  length: number;
  readonly items: T[];
  readonly branches: BTreeNode<T>[];
}

/**
 * A list in which reaching, inserting or removing at any index takes logarithmic time: a B-tree that counts its items.
 * Nodes split as they fill and are never merged, so the height depends only on how many items were ever held.
 */
export class Sequence<T> {
  private root: BTreeNode<T>;

  constructor(items: readonly T[]) {
    let level = inGroups(items).map(leafNode);
    while (level.length > 1) level = inGroups(level).map(branchNode);
    this.root = level[0] ?? leafNode([]);
  }

  get length(): number {
    return this.root.length;
  }

  at(index: number): T {
    const [items, at] = this.findLeaf(index, 0);
    return items[at];
  }

  set(index: number, item: T): void {
    const [items, at] = this.findLeaf(index, 0);
    items[at] = item;
  }

  insert(index: number, item: T): void {
    if (isFull(this.root)) this.root = branchNode(halve(this.root));
    const [items, at] = this.findLeaf(index, 1);
    items.splice(at, 0, item);
  }

  remove(index: number): void {
    const [items, at] = this.findLeaf(index, -1);
    items.splice(at, 1);
  }

  toArray(): T[] {
    let level = [this.root];
    while (level[0].branches.length > 0) level = level.flatMap((node) => node.branches);
    const all: T[] = [];
    for (const { items } of level) for (const item of items) all.push(item);
    return all;
  }

  /** The leaf that holds an index, and the index within it. Every node on the way counts `growth` more items. */
  private findLeaf(index: number, growth: number): [T[], number] {
    let node = this.root;
    let rest = index;
    node.length += growth;
    while (node.branches.length > 0) {
      const { branches } = node;
      let at = 0;
      while (at < branches.length - 1 && rest >= branches[at].length) rest -= branches[at++].length;
      if (growth > 0 && isFull(branches[at])) {
        branches.splice(at, 1, ...halve(branches[at]));
        if (rest >= branches[at].length) rest -= branches[at++].length;
      }
      node = branches[at];
      node.length += growth;
    }
    return [node.items, rest];
  }
}

function leafNode<T>(items: T[]): BTreeNode<T> {
  return { length: items.length, items, branches: [] };
}

function branchNode<T>(branches: BTreeNode<T>[]): BTreeNode<T> {
  return { length: branches.reduce((sum, branch) => sum + branch.length, 0), items: [], branches };
}

function isFull<T>({ items, branches }: BTreeNode<T>): boolean {
  return items.length + branches.length >= Width.Full;
}

function halve<T>({ items, branches }: BTreeNode<T>): BTreeNode<T>[] {
  return branches.length > 0 ? inGroups(branches).map(branchNode) : inGroups(items).map(leafNode);
}

function inGroups<T>(all: readonly T[]): T[][] {
  const groups: T[][] = [];
  for (let at = 0; at < all.length; at += Width.Half) groups.push(all.slice(at, at + Width.Half));
  return groups;
}
