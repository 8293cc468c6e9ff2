// The portable canonical printer. It also makes the error for any well-formed text that has no canonical form.
import { Flag, isNonFinite, Kind, type Table } from "../codemap/index.js";
import { COMPACT, Emitter, StringSink } from "../emit/index.js";
import { halfPair, type OpenSubject, overflows, repeatedKey } from "../parse/index.js";
import { type CanonicalViolation, violationError } from "./violation.js";

/** A container being written: its members in their final order, and how many are done. */
interface OpenContainer {
  readonly members: readonly number[];
  readonly isObject: boolean;
  done: number;
}

/**
 * The canonical form of a value. Omitted members are written too, and cut out afterwards. Inside them, only a repeated
 * key is an error.
 */
export function canonicalFromTable(
  subject: OpenSubject,
  maxBytes: number,
  isOmitted: (record: number) => boolean,
): string {
  const printer = new CanonicalPrinter(subject.tree.table, maxBytes, isOmitted);
  const text = printer.print(subject.record);
  if (printer.violation !== undefined) throw violationError(subject, printer.violation);
  return text;
}

class CanonicalPrinter {
  /** The violation that comes first in the text, which need not be the first that sorted order meets. */
  violation: CanonicalViolation | undefined;
  private readonly sink: StringSink;
  private readonly emitter: Emitter;

  constructor(
    private readonly table: Table,
    maxBytes: number,
    private readonly isOmitted: (record: number) => boolean,
  ) {
    this.sink = new StringSink(maxBytes);
    this.emitter = new Emitter(this.sink, COMPACT);
  }

  print(root: number): string {
    const { sink, emitter } = this;
    const open: OpenContainer[] = [];
    this.begin(root, open);
    for (let container = open.at(-1); container !== undefined; container = open.at(-1)) {
      if (container.done === container.members.length) {
        emitter.close();
        open.pop();
        continue;
      }
      const member = container.members[container.done++];
      if (container.isObject) emitter.key(this.string(member));
      else emitter.member();
      this.begin(container.isObject ? member + 1 : member, open);
    }
    return sink.take();
  }

  private begin(record: number, open: OpenContainer[]): void {
    const { table } = this;
    const kind = table.kind(record);
    if (kind < Kind.Array) {
      this.sink.write(
        kind === Kind.String ? this.string(record) : kind === Kind.Number ? this.number(record) : table.token(record),
      );
      return;
    }
    const isObject = kind === Kind.Object;
    const members: number[] = [];
    for (let at = record + 1, end = table.next(record); at < end; at = table.next(isObject ? at + 1 : at))
      members.push(at);
    open.push({ members: isObject ? this.sorted(members) : members, isObject, done: 0 });
    this.emitter.open(isObject, false);
  }

  /** RFC 8785, section 3.2.3. JavaScript compares strings by UTF-16 units, as it asks. */
  private sorted(keys: readonly number[]): number[] {
    const named = keys.map((record) => ({ record, name: this.table.string(record) }));
    named.sort((a, b) => (a.name < b.name ? -1 : a.name > b.name ? 1 : 0));
    for (let at = 1; at < named.length; at++) {
      const { record, name } = named[at];
      if (name === named[at - 1].name) this.note(record, "duplicate-key", repeatedKey(name), named[at - 1].record);
    }
    return named.map(({ record }) => record);
  }

  private string(record: number): string {
    const value = this.table.string(record);
    if (!value.isWellFormed()) this.note(record, "lone-surrogate", halfPair(value));
    const isPlain = (this.table.tag(record) & (Flag.Escaped | Flag.Loose | Flag.Respelled)) === 0;
    return isPlain ? `"${value}"` : JSON.stringify(value);
  }

  private number(record: number): string {
    const token = this.table.token(record);
    const value = Number(token);
    if (isNonFinite(token))
      this.note(record, "non-finite-number", `Found ${token}, expected a number that JSON can spell`);
    else if (!Number.isFinite(value)) this.note(record, "number-overflow", overflows(token));
    return Number.isFinite(value) ? String(value) : "null";
  }

  private note(record: number, code: string, message: string, first?: number): void {
    if (first === undefined && this.isOmitted(record)) return;
    if (this.violation === undefined || record < this.violation.record)
      this.violation = { record, code, message, first };
  }
}
