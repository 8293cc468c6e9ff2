/** V8 hashes a longer string by its length alone, so that all such keys of one length collide in a `Map`. */
const LONGEST_HASHED = 16_383;
/** A `Map` has room for 2^24 entries, and deleted ones can take up half of it. */
const MAP_CAPACITY = 2 ** 23;

/** Long keys, cut into pieces that are hashed in full. The node where a key's pieces end stands for the key. */
interface Trie {
  readonly next: Map<string, Trie>;
  key: string;
}

/** What a key is stored under. Nothing is stored under `undefined`. */
type Handle = string | Trie | undefined;

/** A map for a document's keys. Unlike a `Map`, it stays quick however long they are, and takes any number of them. */
export class KeyMap<Value> {
  private current = new Map<Handle, Value>();
  private filled: Map<Handle, Value>[] | undefined = undefined;
  private trie: Trie | undefined = undefined;

  constructor(private readonly capacity: number = MAP_CAPACITY) {}

  get size(): number {
    return this.current.size + (this.filled?.reduce((sum, map) => sum + map.size, 0) ?? 0);
  }

  /** The keys, in the order that they were added. */
  *keys(): IterableIterator<string> {
    for (const map of [...(this.filled ?? []), this.current]) {
      for (const handle of map.keys()) yield typeof handle === "string" ? handle : (handle as Trie).key;
    }
  }

  has(key: string): boolean {
    const handle = this.handleOf(key, false);
    return this.mapOf(handle).has(handle);
  }

  get(key: string): Value | undefined {
    const handle = this.handleOf(key, false);
    return this.mapOf(handle).get(handle);
  }

  set(key: string, value: Value): void {
    const handle = this.handleOf(key, true);
    this.mapOf(handle).set(handle, value);
    if (this.current.size < this.capacity) return;
    this.filled = [...(this.filled ?? []), this.current];
    this.current = new Map();
  }

  delete(key: string): void {
    const handle = this.handleOf(key, false);
    this.mapOf(handle).delete(handle);
  }

  private mapOf(handle: Handle): Map<Handle, Value> {
    if (this.filled !== undefined) for (const map of this.filled) if (map.has(handle)) return map;
    return this.current;
  }

  private handleOf(key: string, mayAdd: boolean): Handle {
    if (key.length <= LONGEST_HASHED) return key;
    this.trie ??= { next: new Map(), key: "" };
    let node: Trie | undefined = this.trie;
    for (let at = 0; node !== undefined && at < key.length; at += LONGEST_HASHED) {
      const piece = key.slice(at, at + LONGEST_HASHED);
      if (mayAdd && !node.next.has(piece)) node.next.set(piece, { next: new Map(), key: "" });
      node = node.next.get(piece);
    }
    if (mayAdd) (node as Trie).key = key;
    return node;
  }
}
