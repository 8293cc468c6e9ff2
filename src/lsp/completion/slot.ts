import type { Span, TextEdit } from "../../index.js";
import { isClosedString, type LooseToken, nextBracket, nextToken, tokenFrom } from "./tokens.js";

/**
 * The place at the cursor that a completion fills, and the punctuation that must come with it. In `{"a": 1 "b|`, with
 * the cursor at the bar, the slot is an entry that replaces `"b`, and it needs a comma after the `1` and a `}`.
 */
export interface Slot {
  /** An `entry` is a key with its colon and value. A `key` has those already. */
  readonly kind: "entry" | "key" | "value";
  /** What is typed so far, and is replaced. It is on the cursor's line, and holds the cursor. */
  readonly span: Span;
  /** The comma or colon that is missing before the slot. */
  readonly before: readonly TextEdit[];
  /** The comma and closing brackets that are missing after it, in order. */
  readonly after: readonly TextEdit[];
  /** The edits that leave the rest of the text fit to parse: a value becomes `null`, and a key's entry is left out. */
  readonly blanking: readonly TextEdit[];
  /** Where that `null`, or the key's object, starts after those edits. */
  readonly anchor: number;
}

type Closer = "}" | "]";

/** What the text before the cursor leaves open. */
interface TextBeforeCursor {
  /** The closing bracket that each open container needs, the innermost last. */
  readonly open: Closer[];
  /** Where the innermost of them starts. */
  readonly container: number;
  /** The last token before the slot. */
  readonly previous: LooseToken | undefined;
  /** Whether `previous` is a key. */
  readonly isAfterKey: boolean;
  /** The string or word that the cursor is in. */
  readonly typed: LooseToken | undefined;
}

/** What may follow a string's closing quote. After anything else, that quote was the next string's opening one. */
const AFTER_STRING = /[ \t]*(?:[,:}\]\r\n]|\/[/*]|$)|[ \t]+["'{[]/y;
/** The part of an unclosed string that lies past the cursor. */
const REST_OF_STRING = /[^\s,:{}[\]"']*/y;
/** A closing bracket that matches none of this many open containers is a stray one. */
const MAX_UNCLOSED = 16;

/**
 * There is no slot in a comment, beside the root value, or where a value would go in front of another. Only the text
 * from `from` on is read, as far as the containers that open in it reach.
 */
export function findSlot(text: string, cursor: number, from: number): Slot | undefined {
  const leadingText = readTextBefore(text, cursor, from);
  if (leadingText === undefined || (leadingText.open.length === 0 && leadingText.previous !== undefined))
    return undefined;
  const target = findTarget(text, cursor, leadingText);
  if (target === undefined || /[\r\n]/.test(text.slice(target.span.start, target.span.end))) return undefined;
  const { kind, span } = target;
  const { open, previous, isAfterKey } = leadingText;
  const isSeparated = previous === undefined || "{[,:".includes(previous.kind);
  const before = isSeparated ? [] : [insertion(previous.end, isAfterKey ? ":" : ",")];
  const comma = startsMember(nextToken(text, span.end)) ? [insertion(span.end, ",")] : [];
  const brackets = missingBrackets(text, span.end, open);
  const slot = { kind, span, before, after: [...comma, ...brackets] };
  if (kind === "value") {
    return {
      ...slot,
      blanking: [...before, { ...span, text: "null" }, ...slot.after],
      anchor: span.start + before.length,
    };
  }
  const removal = entryRemoval(text, previous as LooseToken, kind === "key" ? valueEnd(text, span.end) : span.end);
  return {
    ...slot,
    blanking: [removal, ...brackets.filter(({ start }) => start >= removal.end)],
    anchor: leadingText.container,
  };
}

/** The edit that takes out what lies between a token and an offset, and leaves a comma only between two entries. */
function entryRemoval(text: string, previous: LooseToken, entryEnd: number): TextEdit {
  const next = nextToken(text, entryEnd);
  const end = next.kind === "," ? next.end : entryEnd;
  const isBetween = previous.kind !== "{" && startsMember(nextToken(text, end));
  return { start: previous.kind === "," ? previous.start : previous.end, end, text: isBetween ? "," : "" };
}

/** The end of the value that follows the colon after an offset. */
function valueEnd(text: string, offset: number): number {
  let { end } = nextToken(text, offset);
  if (!startsValue(text, nextToken(text, end))) return end;
  let depth = 0;
  do {
    const token = nextToken(text, end);
    if (token.kind === "end") break;
    depth += "{[".includes(token.kind) ? 1 : "}]".includes(token.kind) ? -1 : 0;
    end = token.end;
  } while (depth > 0);
  return end;
}

/** Reads the brackets up to the cursor, and each token after the last. Gives `undefined` if the cursor is in a comment. */
function readTextBefore(text: string, cursor: number, from: number): TextBeforeCursor | undefined {
  const open: Closer[] = [];
  const starts: number[] = [];
  let previous: LooseToken | undefined;
  for (let bracket = nextBracket(text, from); bracket.start < cursor; bracket = nextBracket(text, bracket.end)) {
    const { kind } = bracket;
    if (kind === "}" || kind === "]") close(open, kind);
    else {
      starts[open.length] = bracket.start;
      open.push(kind === "{" ? "}" : "]");
    }
    previous = bracket;
  }
  const container = starts[open.length - 1];
  let isAfterKey = false;
  for (let token = tokenFrom(text, previous?.end ?? from); token.start < cursor; token = tokenFrom(text, token.end)) {
    const { kind, end } = token;
    if (kind === "comment") {
      if (cursor < end || (cursor === end && !isClosedComment(text, token))) return undefined;
      continue;
    }
    const isScalar = kind === "string" || kind === "word";
    if (isScalar && cursor <= end) return { open, container, previous, isAfterKey, typed: token };
    isAfterKey = isScalar && open[open.length - 1] === "}" && previous?.kind !== ":" && !isAfterKey;
    previous = token;
  }
  return { open, container, previous, isAfterKey, typed: undefined };
}

function isClosedComment(text: string, { start, end }: Span): boolean {
  return end - start >= 4 && text.startsWith("/*", start) && text.endsWith("*/", end);
}

function findTarget(
  text: string,
  cursor: number,
  leadingText: TextBeforeCursor,
): Pick<Slot, "kind" | "span"> | undefined {
  const { open, previous, isAfterKey, typed } = leadingText;
  const span = typed === undefined ? { start: cursor, end: cursor } : typedSpan(text, typed, cursor);
  const next = nextToken(text, span.end);
  if (open.at(-1) === "]") return { kind: "value", span };
  if (open.at(-1) === "}" && previous?.kind !== ":" && !isAfterKey) {
    if (next.kind !== ":") return { kind: "entry", span };
    const hasValue = startsValue(text, nextToken(text, next.end));
    return hasValue || next.start > span.end
      ? { kind: "key", span }
      : { kind: "entry", span: { ...span, end: next.end } };
  }
  if (next.kind !== ":" && !startsValue(text, next)) return { kind: "value", span };
  const isAtScalar = typed === undefined && next.start === cursor && (next.kind === "string" || next.kind === "word");
  return isAtScalar ? { kind: "value", span: next } : undefined;
}

/** An unclosed string would run on over what follows it, so it is taken to end with the word at the cursor. */
function typedSpan(text: string, token: LooseToken, cursor: number): Span {
  if (token.kind === "word") return token;
  AFTER_STRING.lastIndex = token.end;
  if (isClosedString(text, token.start) && (cursor === token.end || AFTER_STRING.test(text))) return token;
  REST_OF_STRING.lastIndex = cursor;
  REST_OF_STRING.test(text);
  return { start: token.start, end: REST_OF_STRING.lastIndex };
}

function startsMember({ kind }: LooseToken): boolean {
  return kind === "string" || kind === "word" || kind === "{" || kind === "[";
}

/** Whether a token starts a value. A string or word with a colon after it is the next key instead. */
function startsValue(text: string, token: LooseToken): boolean {
  return startsMember(token) && nextToken(text, token.end).kind !== ":";
}

/**
 * The brackets that the containers around the slot lack. Where the text leaves a choice, there are none: in
 * `{"a": {| "b": 1}` either object may be the unclosed one.
 */
function missingBrackets(text: string, offset: number, around: readonly Closer[]): TextEdit[] {
  const open = [...around];
  const edits: TextEdit[] = [];
  let end = offset;
  let hasMembers = false;
  let hasChoice = false;
  // Once a member has been seen, only brackets can change the result.
  for (
    let token = nextToken(text, end);
    token.kind !== "end";
    token = (hasMembers ? nextBracket : nextToken)(text, end)
  ) {
    const { kind } = token;
    hasMembers ||= startsMember(token);
    if (kind === "{" || kind === "[") open.push(kind === "{" ? "}" : "]");
    else if (kind === "}" || kind === "]") {
      const skipped = close(open, kind);
      if (skipped !== "" && hasMembers) return [];
      if (skipped !== "") edits.push(insertion(end, skipped));
      if (open.length === 0) return edits;
      hasChoice ||= hasMembers && open.length < around.length;
    }
    end = token.end;
  }
  if (hasChoice || open.length > around.length) return [];
  return open.length === 0 ? edits : [...edits, insertion(lastTokenEnd(text, end), open.reverse().join(""))];
}

/** Where the last token from an offset on ends, or that offset if only comments follow. */
function lastTokenEnd(text: string, offset: number): number {
  let end = offset;
  for (let token = nextToken(text, end); token.kind !== "end"; token = nextToken(text, end)) end = token.end;
  return end;
}

/** Closes the innermost container of a kind, and gives the brackets that those inside it lack. */
function close(open: Closer[], closer: Closer): string {
  if (open[open.length - 1] !== closer) {
    const depth = open.indexOf(closer, -MAX_UNCLOSED) < 0 ? -1 : open.lastIndexOf(closer);
    return depth < 0 ? "" : open.splice(depth).slice(1).reverse().join("");
  }
  open.pop();
  return "";
}

function insertion(offset: number, text: string): TextEdit {
  return { start: offset, end: offset, text };
}
