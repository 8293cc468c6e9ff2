// The document that is being checked, and what is not known of it.
import { Kind, type Table } from "../../codemap/index.js";
import { JsonLimitError, quoted } from "../../diagnostic/index.js";
import { findDuplicateKeys } from "../../parse/index.js";
import { Char, lastWhere, unitAt } from "../../source/index.js";
import type { Tree } from "../../value/index.js";
import { RepeatFinder } from "./repeats.js";
import { StringReader } from "./string-reader.js";

export interface InstanceOptions {
  /** Values that may be anything, beyond those that recovery guessed. */
  readonly unknown?: ReadonlySet<number>;
  /** Arrays and objects that may yet get more members. */
  readonly unfinished?: ReadonlySet<number>;
  /** Whether an array or object has the members that recovery gave it, even where that was a guess. */
  readonly trustsMembers?: boolean;
  /** The `$schema` key, if it is allowed in any object. */
  readonly schemaKey?: number;
}

/** The keys that a later one of the same name replaces, for each table that has been asked about. */
const shadowedKeys = /* @__PURE__ */ new WeakMap<Table, ReadonlySet<number>>();

export class Instance {
  readonly table: Table;
  readonly view: DataView | undefined;
  readonly schemaKey: number;
  /** If false, no record is unknown, guessed or unfinished. */
  readonly mayBeUncertain: boolean;
  private shadowed: ReadonlySet<number> | undefined = undefined;
  private unclosed: ReadonlySet<number> | undefined = undefined;
  private uncertain: number[] | undefined = undefined;
  private strings: StringReader | undefined = undefined;
  private finder: RepeatFinder | undefined = undefined;

  constructor(
    readonly tree: Tree,
    private readonly options: InstanceOptions = {},
  ) {
    this.table = tree.table;
    const { text } = tree.table.source;
    this.view = typeof text === "string" ? undefined : new DataView(text.buffer, text.byteOffset, text.length);
    this.schemaKey = options.schemaKey ?? -1;
    this.mayBeUncertain =
      this.table.guessed !== undefined || options.unknown !== undefined || options.unfinished !== undefined;
  }

  /** Whether nothing can be said of a value or key. */
  isUnknown(record: number): boolean {
    if (!this.mayBeUncertain) return false;
    return (
      (this.table.isGuessed(record) && this.table.kind(record) < Kind.Array) ||
      this.options.unknown?.has(record) === true
    );
  }

  /** Whether recovery had to guess where a container starts or ends, so that only its members can be judged. */
  isGuessed(container: number): boolean {
    return this.mayBeUncertain && this.table.isGuessed(container) && !this.options.trustsMembers;
  }

  /** Whether a container may have members that are not in the table. */
  mayLackMembers(container: number): boolean {
    if (!this.mayBeUncertain) return false;
    if (this.table.isGuessed(container) || this.options.unfinished?.has(container)) return true;
    if (this.unclosedAtEnd().has(container)) return true;
    const isObject = this.table.kind(container) === Kind.Object;
    return (
      isObject &&
      this.containsUncertain(container) &&
      this.tree.navigator.children(container).some((key) => this.isUnknown(key))
    );
  }

  /** Whether a value, or anything in it, is unknown, guessed or unfinished. */
  containsUncertain(record: number): boolean {
    if (!this.mayBeUncertain) return false;
    this.uncertain ??= this.findUncertain();
    const { uncertain } = this;
    const end = this.table.next(record);
    return uncertain[lastWhere(uncertain.length, (at) => uncertain[at] < end)] >= record;
  }

  /** Whether a key comes again later in its object. Like `toJS`, validation sees only the last. */
  isShadowed(key: number): boolean {
    this.shadowed ??= shadowedKeys.get(this.table) ?? this.findShadowed();
    return this.shadowed.size > 0 && this.shadowed.has(key);
  }

  hasKey(object: number, key: string): boolean {
    return this.tree.navigator.child(object, key) >= 0;
  }

  /** The first item of an array that equals an earlier one, and that one. */
  findRepeat(array: number): [repeat: number, first: number] | undefined {
    this.finder ??= new RepeatFinder(this.tree, (key) => this.isShadowed(key));
    return this.finder.find(array, (item) => this.containsUncertain(item));
  }

  /** Whether the string or key at a record passes a pattern or format. Throws a `JsonLimitError` if that is too costly. */
  matches(check: { test(text: string): boolean | undefined }, record: number): boolean {
    this.strings ??= new StringReader(this.table);
    const text = this.strings.read(record);
    const isMatch = check.test(text);
    if (isMatch !== undefined) return isMatch;
    const message = `Matching ${quoted(text)} against the schema's pattern or format takes too many steps, which no option allows`;
    throw new JsonLimitError(this.tree.diagnose(record, "max-pattern-steps", message));
  }

  private findUncertain(): number[] {
    const { table, options } = this;
    const sets = [table.guessed, options.unknown, options.unfinished, this.unclosedAtEnd()];
    return sets.flatMap((records) => [...(records ?? [])]).sort((a, b) => a - b);
  }

  /**
   * The arrays and objects that are still open where the text ends. Recovery may be sure of closing them, as in
   * `{"a": 1`, but their author may not have finished.
   */
  private unclosedAtEnd(): ReadonlySet<number> {
    if (this.unclosed !== undefined) return this.unclosed;
    const { table, navigator } = this.tree;
    const unclosed = new Set<number>();
    for (let container = 0; table.guessed !== undefined && table.kind(container) >= Kind.Array; ) {
      const isObject = table.kind(container) === Kind.Object;
      const member = navigator.children(container).at(-1);
      const last = member === undefined ? undefined : member + Number(isObject);
      const closer = table.end(container) - 1;
      const isOwn = last === undefined || closer >= table.end(last);
      if (isOwn && unitAt(table.source.text, closer) === (isObject ? Char.CloseBrace : Char.CloseBracket)) break;
      unclosed.add(container);
      if (last === undefined) break;
      container = last;
    }
    this.unclosed = unclosed;
    return unclosed;
  }

  private findShadowed(): ReadonlySet<number> {
    const latest = new Map<number, number>();
    const shadowed = new Set<number>();
    for (const [repeat, first] of findDuplicateKeys(this.table)) {
      shadowed.add(latest.get(first) ?? first);
      latest.set(first, repeat);
    }
    shadowedKeys.set(this.table, shadowed);
    return shadowed;
  }
}
