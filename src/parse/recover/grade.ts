// The rule that tells a fix from a suggestion. A repair is no fix if a reading with another value is nearly as good, or
// if it drops a sign, digit or word, turns a value into a key or the reverse, brings commented-out text to life, or
// makes a duplicate key.
import { Kind, type Table } from "../../codemap/index.js";
import { Char, lastWhere, type TextEdit, unitAt } from "../../source/index.js";
import type { Tree } from "../../value/index.js";
import { findDuplicateKeys } from "../duplicate-keys.js";
import { Expect, expectsKey, skipWhitespace } from "../scanner/index.js";

import { isLineEnd, startsLine } from "./layout.js";
import type { ParseStep, TokenReader } from "./reader.js";
import { asGuess, type Slip } from "./slip.js";
import { isOpener } from "./tokens.js";
import { COMMENT_LEADER } from "./words.js";

/** Whether a repair at a step is too bold for a fix, however poor its rivals are. */
export function changesMeaning(reader: TokenReader, step: ParseStep, slip: Slip): boolean {
  // These respell one key, string or number, and have been graded by what they do to it.
  if (/^(?:invalid-|line-break|control|unescaped|unquoted|single|curly)/.test(slip.code)) return false;
  if (step.token.kind === "trivia" && slip.code === "missing-quote") return true;
  const { text } = reader;

  return slip.edits.some(
    (edit) => dropsContent(text, edit) || revivesComment(text, edit) || changesRole(reader, step, edit),
  );
}

/** A lone letter is a slip of the finger, unless it is next to a value, whose unit or prefix it may be. */
function dropsContent(text: string, { start, end, text: put }: TextEdit): boolean {
  const dropped = [...text.slice(start, end)].filter((character) => !put.includes(character)).join("");
  if (/\p{N}|\p{L}.*\p{L}|^\.\.\.$|…/su.test(dropped)) return true;
  const [before, after] = [text.slice(Math.max(0, start - 8), start), text.slice(end, end + 8)];
  if (/\p{L}/u.test(dropped))
    return (/[\w"'][ \t]*$/.test(before) && put !== ":") || (put === "" && /^[ \t]*\w|^["']/.test(after));
  return (
    put !== ":" &&
    /[-+−–~<>!.$€£%]/.test(dropped) &&
    (/^[ \t]*[\dtfn]/.test(after) || (put === "" && /\d[ \t]*$/.test(before)))
  );
}

/** Whether an edit takes away what may start or end a comment, and leaves the text that it hid. */
function revivesComment(text: string, { start, end, text: put }: TextEdit): boolean {
  const dropped = text.slice(start, end);
  if (/\*\/|-->/.test(dropped)) return true;
  return put !== '"' && COMMENT_LEADER.test(dropped) && startsLine(text, start) && !isLineEnd(text, end);
}

/** A colon makes a key of what is before it, and a comma makes a value of it. */
function changesRole(reader: TokenReader, { state, token }: ParseStep, { start, end, text: put }: TextEdit): boolean {
  const { text } = reader;
  const typed = text.slice(start, end);
  const isLaidOut = state.member !== undefined && startsLine(text, state.member.token.start);
  // In `"a" ["b"` and `"a": "b"] "c"`, the bracket is as likely to be meant, with the separator and its partner lost.
  if (put === ":" && isOpener(typed)) return true;
  // A bracket in a quote's place may as well be the end of the text, as in `"if (a) {`, or an empty container.
  if (put === '"' && /^[[\]{}]$/.test(typed)) return true;
  if (put === "," && typed === "]" && state.container?.isObject && state.last.kind === "string") return true;
  // With a member on each line, the layout still says which is which.
  if (typed === "," && put === ":") return !isLaidOut || isLineEnd(text, end);
  if (typed === ":" && put !== '"' && state.expect === Expect.Next && state.last.kind === "string") {
    return !state.container?.isObject && !isLineEnd(text, end) && !/[,\]]/.test(text[skipWhitespace(text, end)]);
  }
  // A set, as in `{"a", "b"}`, has the brackets and the first key of an object.
  return typed === "{" && put === "[" && !expectsKey(state.expect) && isSet(reader, token.end);
}

function isSet(reader: TokenReader, from: number): boolean {
  let depth = 1;
  for (
    let token = reader.next(from), left = 4096;
    token.kind !== "end" && left > 0;
    token = reader.next(token.end), left--
  ) {
    depth += "{[".includes(token.kind) ? 1 : "}]".includes(token.kind) ? -1 : 0;
    if (depth === 0) return token.kind === "}";
  }
  return false;
}

/** The slip as a guess if it has rivals, with each of them as a further suggestion. */
export function withRivals(slip: Slip): Slip {
  const { rivals } = slip;
  if (rivals === undefined || rivals.length === 0) return slip;
  return asGuess(
    { ...slip, rivals: undefined },
    rivals.flatMap(({ fix }) => fix ?? []),
  );
}

/**
 * Demotes each fix that has a hand in a duplicate key of the mended text: one that respells one of the two keys
 * differently from the other, joins the second to its object, or moves a bracket of that object.
 */
export function demoteDuplicating(slips: Slip[], { table, navigator }: Tree): void {
  if (!slips.some(({ fix, code }) => fix !== undefined && code !== "trailing-comma" && code !== "comment")) return;
  const demoteWithin = (start: number, end: number, isAtFault: (slip: Slip) => boolean): void => {
    for (
      let at = lastWhere(slips.length, (index) => slips[index].start <= end);
      at >= 0 && slips[at].start >= start;
      at--
    ) {
      if (slips[at].fix !== undefined && isAtFault(slips[at])) slips[at] = asGuess(slips[at]);
    }
  };
  const objects = new Set<number>();
  for (const [repeat, first] of findDuplicateKeys(table)) {
    if (table.raw(repeat) !== table.raw(first)) {
      for (const key of [first, repeat])
        demoteWithin(table.start(key), table.end(key), ({ code }) => !code.endsWith("-comma"));
    }
    demoteWithin(table.end(repeat - 1), table.start(repeat), ({ code }) => code === "missing-comma");
    objects.add(navigator.parentOf(repeat));
  }
  if (objects.size === 0) return;
  for (const [at, slip] of slips.entries()) {
    if (slip.fix === undefined || !slip.code.endsWith("-bracket")) continue;
    if (objects.has(containerOf({ table, navigator }, slip))) slips[at] = asGuess(slip);
  }
}

/** The record of the container whose own punctuation a slip is in, or -1. */
function containerOf({ table, navigator }: Pick<Tree, "table" | "navigator">, slip: Slip): number {
  const record = navigator.recordAt(slip.opener ?? slip.start);
  return record < 0 || table.kind(record) >= Kind.Array ? record : navigator.parentOf(record);
}

/** The records of a mended text that rest on a guess; see `Table.isGuessed`. */
export function guessedRecords(slips: readonly Slip[], tree: Tree): Set<number> {
  const { table, navigator } = tree;
  const guessed = new Set<number>();
  for (const slip of slips) {
    if (slip.fix !== undefined || slip.code === "multiple-values") continue;
    for (const { start, end } of slip.edits.length > 0 ? slip.edits : [slip]) {
      // The comma at which a text is cut off shows that the value before it is whole.
      const isLastComma =
        slip.code === "unexpected-end" && end > start && unitAt(table.source.text, start) === Char.Comma;
      if (!isLastComma) addScalars(table, start, end, guessed);
    }
    if (/^invalid-|^missing-value$|^line-break|^control/.test(slip.code)) continue;
    const opener = slip.code === "max-diagnostics" ? table.start(table.count - 1) : slip.opener;
    // Whatever was open where the text stopped may lack members.
    const isCut = slip.code === "unexpected-end" || slip.code === "max-diagnostics";
    let container = containerOf(tree, { ...slip, opener });
    for (; container >= 0; container = isCut ? navigator.parentOf(container) : -1) guessed.add(container);
  }
  return guessed;
}

/** Adds the scalars and keys that touch a span. */
function addScalars(table: Table, start: number, end: number, records: Set<number>): void {
  for (let record = lastWhere(table.count, (at) => table.start(at) <= end); record >= 0; record--) {
    if (table.kind(record) >= Kind.Array || table.end(record) < start) return;
    records.add(record);
  }
}
