import { Flag, Kind, type Table } from "../codemap/index.js";
import { JsonDataError } from "../diagnostic/index.js";
import type { OpenSubject } from "../parse/index.js";
import { type Gap, hasComment, readGap } from "../trivia/index.js";
import { displayWidth } from "./display-width.js";
import { hasBlankLine, lastMember, memberValue, nextMember } from "./members.js";
import type { ContainerStyle, PrintSettings } from "./settings.js";
import { isText, Spelling } from "./spelling.js";

/** One subject under one set of options: what every stage of printing a table reads. */
export class PrintContext {
  readonly table: Table;
  readonly root: number;
  readonly spelling: Spelling;
  /** The stretch of text to print. */
  readonly start: number;
  readonly end: number;
  /** Whether there is any comment to print. */
  readonly hasComments: boolean;

  constructor(
    { tree, record, isWhole, copyOf }: OpenSubject,
    readonly settings: PrintSettings,
    givesBytes: boolean,
  ) {
    const { table } = tree;
    const { text } = table.source;
    this.table = table;
    this.root = record;
    this.spelling = new Spelling(
      settings,
      givesBytes && typeof text === "string" && !text.isWellFormed(),
      (...error) => {
        const diagnostic = tree.diagnose(...error);
        const { code, message, pointer } = diagnostic;
        return new JsonDataError(copyOf === undefined ? diagnostic : { code, message, pointer });
      },
    );
    this.start = isWhole ? 0 : table.start(record);
    this.end = isWhole ? text.length : table.end(record);
    this.hasComments = !settings.toJson && hasComment(table, this.start, this.end);
  }

  /** Whether there is a comment to print inside a record. */
  holdsComment(record: number): boolean {
    const { table } = this;
    return (
      this.hasComments && table.kind(record) >= Kind.Array && hasComment(table, table.start(record), table.end(record))
    );
  }

  gap(start: number, end: number): Gap {
    return this.spelling.respellComments(readGap(this.table, start, end));
  }

  /** The gap between a key and its value, if it has a comment. */
  colonGap(key: number): Gap | undefined {
    const [start, end] = [this.table.end(key), this.table.start(key + 1)];
    const gap = end - start > ": ".length ? this.gap(start, end) : undefined;
    return gap?.comments.length ? gap : undefined;
  }

  styleOf(container: number): ContainerStyle {
    return this.table.kind(container) === Kind.Object ? this.settings.object : this.settings.array;
  }

  /** The columns that a key or scalar takes. */
  tokenWidth(record: number): number {
    const { table } = this;
    const spelling = this.spelling.respell(table, record);
    if (spelling !== undefined) return displayWidth(spelling);
    const tag = table.tag(record);
    // Records in bytes say whether a string is ASCII, and records in a string do not.
    const isAscii =
      !isText(tag) || (typeof table.source.text !== "string" && (tag & (Flag.NonAscii | Flag.Loose)) === 0);
    return isAscii ? table.end(record) - table.start(record) : displayWidth(table.raw(record));
  }

  /** Whether a container has a trailing comma that is kept. */
  keepsTrailingComma(container: number): boolean {
    const { table } = this;
    if (table.strict || this.settings.trailingCommas !== "keep" || table.next(container) === container + 1)
      return false;
    return readGap(table, table.end(memberValue(table, lastMember(table, container))), table.end(container)).mark >= 0;
  }

  /** The columns of the comma after the last member of an expanded container. */
  trailingCommaWidth(container: number): number {
    const hasComma = this.settings.trailingCommas === "all" || this.keepsTrailingComma(container);
    return hasComma ? this.styleOf(container).comma.length : 0;
  }

  /** Whether a blank line is to follow a member. */
  hasBlankLineAfter(member: number, container: number): boolean {
    const { table } = this;
    if (!this.settings.keepBlankLines) return false;
    const next = nextMember(table, member);
    if (next === table.next(container)) return false;
    const start = table.end(memberValue(table, member));
    const end = table.start(next);
    return end - start > 1 && hasBlankLine(readGap(table, start, end), table.kind(member) === Kind.Key);
  }
}
