import { Kind, type Table } from "../codemap/index.js";
import type { OpenSubject } from "../parse/index.js";
import { Char } from "../source/index.js";
import { Gaps } from "./gaps.js";
import { lastMember, memberValue, nextMember } from "./members.js";
import type { ContainerStyle, PrintSettings } from "./settings.js";
import { Tokens } from "./tokens.js";

/** One subject under one set of options: what every stage of printing reads. */
export class Job {
  readonly table: Table;
  readonly tokens: Tokens;
  readonly gaps: Gaps;
  /** The stretch of text to print. */
  readonly start: number;
  readonly end: number;
  /** Whether there is any comment to print. */
  readonly hasComments: boolean;
  private readonly keepsTrailingCommas: boolean;

  constructor(
    readonly subject: OpenSubject,
    readonly settings: PrintSettings,
    givesBytes: boolean,
  ) {
    const { table } = subject.tree;
    this.table = table;
    this.tokens = new Tokens(subject, settings, givesBytes);
    this.gaps = new Gaps(table);
    this.start = subject.isWhole ? 0 : table.start(subject.record);
    this.end = subject.isWhole ? table.source.text.length : table.end(subject.record);
    this.hasComments = !settings.toJson && this.gaps.hasComment(this.start, this.end);
    this.keepsTrailingCommas = !table.strict && settings.trailingCommas === "keep";
  }

  /** Whether there is a comment to print inside a record. */
  holdsComment(record: number): boolean {
    return this.hasComments && this.gaps.hasComment(this.table.start(record), this.table.end(record));
  }

  styleOf(container: number): ContainerStyle {
    return this.table.kind(container) === Kind.Object ? this.settings.object : this.settings.array;
  }

  /** Whether a comma is to follow the last member of a container that is not empty. */
  hasTrailingComma(container: number): boolean {
    if (!this.keepsTrailingCommas) return false;
    const { table } = this;
    const last = lastMember(table, container);
    return this.gaps.find(Char.Comma, table.end(memberValue(table, last)), table.end(container)) >= 0;
  }

  /** Whether a blank line is to follow a member. As in Prettier, an item's is looked for after its comma. */
  hasBlankLineAfter(member: number, container: number): boolean {
    const { table, gaps } = this;
    if (!this.settings.keepBlankLines) return false;
    const next = nextMember(table, member);
    if (next === table.next(container)) return false;
    const start = table.end(memberValue(table, member));
    const end = table.start(next);
    const comma = table.kind(member) === Kind.Key ? start : gaps.find(Char.Comma, start, end);
    return gaps.startsWithBlankLine(Math.max(start, comma), end);
  }
}
