import { Flag, isNonFinite, Kind, Layout, type Table } from "../codemap/index.js";
import { escapeUnits } from "../source/index.js";
import type { Gap } from "../trivia/index.js";
import type { PrintSettings } from "./settings.js";

/** Makes the error for a record that strict JSON cannot spell. */
export type NonFiniteError = (record: number, code: string, message: string) => Error;

/** Spells tokens and comments: as they were written, unless an option asks for escapes or for strict JSON. */
export class Spelling {
  /** The characters to escape, if there are any. */
  private readonly unwanted: RegExp | undefined;
  /** A token with one of these flags is printed in its strict form. */
  private readonly strictFlags: number;

  /** Only an escape can carry a lone surrogate into UTF-8, so `escapesSurrogates` is for text on its way there. */
  constructor(
    private readonly settings: PrintSettings,
    escapesSurrogates: boolean,
    private readonly nonFiniteError?: NonFiniteError,
  ) {
    const unwanted =
      (settings.escapeNonAscii ? "\\x80-\\u{10ffff}" : "") +
      (settings.escapeHtml ? "<>&\\u2028\\u2029" : "") +
      (escapesSurrogates ? "\\p{Cs}" : "");
    this.unwanted = unwanted === "" ? undefined : new RegExp(`[${unwanted}]`, "gu");
    this.strictFlags = Flag.Respelled | (settings.toJson ? Flag.Loose : 0);
  }

  /** A token's new spelling, or `undefined` if it keeps its own. */
  respell(table: Table, record: number): string | undefined {
    const { unwanted } = this;
    const tag = table.tag(record);
    if ((tag & this.strictFlags) === 0) {
      if (unwanted === undefined || !isText(tag) || table.raw(record).search(unwanted) < 0) return undefined;
    }
    // An escape is not always safe in JSON5's own forms, such as a bare key with an astral letter. It is in JSON's.
    const token = table.token(record);
    if (!isNonFinite(token)) return this.escape(token);
    throw this.nonFiniteError?.(record, "non-finite-number", notSpellable(token));
  }

  /** Gives the comments of a gap the text that they are printed with. */
  respellComments(gap: Gap): Gap {
    for (const comment of gap.comments) comment.text = this.commentText(comment.text);
    return gap;
  }

  commentText(text: string): string {
    return this.escape(this.settings.trimComments ? text.replace(/(?<![ \t])[ \t]+(?![^\r\n])/g, "") : text);
  }

  escape(text: string): string {
    return this.unwanted === undefined ? text : text.replace(this.unwanted, escapeUnits);
  }
}

export function notSpellable(token: string): string {
  return `Found ${token}, expected a number that JSON can spell`;
}

/** Whether a tag is a string's or a key's. */
export function isText(tag: number): boolean {
  const kind = tag & Layout.KindMask;
  return kind === Kind.String || kind === Kind.Key;
}
