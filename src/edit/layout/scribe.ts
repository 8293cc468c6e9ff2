// What the writers of old and new containers share: how members are spelled and parted.
import { Flag, isNonFinite, Kind, type Table } from "../../codemap/index.js";
import { JsonDataError } from "../../diagnostic/index.js";
import { escapeUnits } from "../../source/index.js";
import type { Draft, Member } from "../draft.js";
import type { Frame } from "./frame.js";
import {
  commentsIn,
  countBreaks,
  endsLine,
  type Head,
  type Joint,
  NOTHING,
  newPiece,
  type Piece,
  type Tail,
} from "./gap.js";
import { type Habits, surveyHabits } from "./habits.js";
import type { Page } from "./page.js";
import { type Pen, reindent } from "./pen.js";

/** Where a value is written. */
export interface Place {
  /** The indentation of the line on which it starts. */
  readonly indent: string;
  /** Whether the members around it start lines. */
  readonly isExpanded: boolean;
  readonly hasTrailingComma: boolean;
  /** The containers next to it, nearest first. */
  readonly neighbours: readonly Frame[];
}

/** A value to write. A container's writer hands these back in place of calling itself. */
export interface Task {
  readonly value: Draft;
  /** Most values are scalars, which look the same anywhere, so the place is worked out only on request. */
  place(): Place;
  /** The pen of its container, if it has stayed in its slot there. */
  readonly pen?: Pen;
}

export const NO_COMMENTS: Head & Tail = {
  above: NOTHING,
  lead: NOTHING,
  before: NOTHING,
  comma: NOTHING,
  after: NOTHING,
};

export const COMMA: Piece = { text: ",", start: -1, end: -1 };

export class Scribe {
  private surveyed: Habits | undefined = undefined;

  constructor(readonly page: Page) {}

  get habits(): Habits {
    this.surveyed ??= surveyHabits(this.page);
    return this.surveyed;
  }

  /** A scalar or key from a patch: as it was spelled, if the document's dialect and encoding allow that. */
  token(table: Table, record: number): string {
    const isAllowed = this.page.isJson5 && (table.tag(record) & Flag.Respelled) === 0;
    if (isAllowed && table.raw(record).isWellFormed()) return this.requote(table.raw(record));
    const token = table.token(record);
    if (!this.page.isJson5 && table.kind(record) === Kind.Number && isNonFinite(token)) {
      const message = `Found ${token} in the patch, expected a finite number: only JSON5 can hold it`;
      throw new JsonDataError({ code: "non-finite-number", message });
    }
    return token.isWellFormed() ? token : token.replace(/\p{Cs}/gu, escapeUnits);
  }

  /** A key keeps the spelling it had in the document, and its escapes from a patch. Others follow the habits. */
  key({ key, origin }: Member): string {
    if (origin !== undefined) {
      const { tree, record } = origin;
      const { table } = tree;
      if (table.kind(record) === Kind.Key && table.string(record) === key) {
        if (tree === this.page.tree) return table.raw(record);
        if (table.tag(record) & Flag.Escaped) return this.token(table, record);
      }
    }
    if (!this.page.isJson5) return JSON.stringify(key);
    return this.habits.bareKeys && /^[A-Za-z_$][\w$]*$/.test(key) ? key : this.requote(JSON.stringify(key));
  }

  /** The comments that a moved member brings, for a line indented by `indent()`. */
  comments({ origin }: Member, indent: () => string): Head & Tail {
    const { page } = this;
    if (origin?.tree !== page.tree || page.tree.table.comments.length === 0) return NO_COMMENTS;
    const frame = page.frame(origin.container);
    const { above, lead } = frame.gap(origin.slot);
    const { before, after } = frame.gap(origin.slot + 1);
    const from = page.indentOf(origin.record);
    const inner = (frame.isObject ? commentsIn(frame.colonAt(origin.slot), page.isJson5) : [])
      .map((comment) => comment + (comment[1] === "/" ? page.lineEnding + from : " "))
      .join("");
    if (above.text + lead.text + inner + before.text + after.text === "") return NO_COMMENTS;
    const move = (text: string): Piece => newPiece(reindent(text, { from, to: indent() }));
    const heading = move(above.text + lead.text + inner);
    return { ...NO_COMMENTS, lead: heading, before: move(before.text), after: move(after.text) };
  }

  /** Writes the gap before a member. It gets a line break if a comment would otherwise swallow it or change owner. */
  open(pen: Pen, tail: Tail, comma: Piece, joint: Joint, head: Head, indent: () => string): void {
    const hangs = comma !== NOTHING && tail.comma === NOTHING && joint.hang !== NOTHING;
    const hasOwnLine = tail.after.text !== "" || joint.loose.length > 0 || head.above.text !== "";
    const needsBreak = hasOwnLine || (!hangs && endsLine(head.lead.text, this.page.isJson5));
    this.finishLine(pen, tail, hangs ? NOTHING : comma, joint, needsBreak, indent);
    pen.put(head.above);
    if (hangs) pen.put(joint.hang);
    pen.put(head.lead);
  }

  /** Writes the gap before a closing bracket. It gets a line break if a comment would otherwise swallow that. */
  close(pen: Pen, tail: Tail, comma: Piece, joint: Joint, indent: () => string): void {
    const last = commentsIn((joint.loose.at(-1) ?? tail.after).text, this.page.isJson5).at(-1);
    this.finishLine(pen, tail, comma, joint, last?.[1] === "/", indent);
  }

  /** A token in the single quotes of a JSON5 document, if it is a string whose inside can stay as it is. */
  private requote(token: string): string {
    return /^"[^"']*"$/.test(token) && this.habits.singleQuotes ? `'${token.slice(1, -1)}'` : token;
  }

  private finishLine(
    pen: Pen,
    tail: Tail,
    comma: Piece,
    joint: Joint,
    needsBreak: boolean,
    indent: () => string,
  ): void {
    pen.put(tail.before);
    if (comma !== NOTHING) pen.put(tail.comma === NOTHING ? comma : tail.comma);
    pen.put(tail.after);
    for (const piece of joint.loose) pen.put(piece);
    const lacksBreak = needsBreak && countBreaks(joint.space.text) === 0;
    pen.put(lacksBreak ? newPiece(this.page.lineEnding + indent()) : joint.space);
  }
}
