// JSON's grammar as one transition table, with the words for each of its states. The scanner, recovery and the stream
// writer all consult it. Each keeps its own stack of open containers, and says whether the innermost is an object.

/** What the grammar allows next. */
export const enum Expect {
  /** The root value. */
  Root,
  /** A member's value, after its colon. */
  Value,
  /** An item or `]`, after `[`. */
  FirstItem,
  /** An item, after a comma. */
  Item,
  /** A key or `}`, after `{`. */
  FirstKey,
  /** A key, after a comma. */
  Key,
  Colon,
  /** A comma or the closing bracket. */
  Next,
  /** The end of the text. */
  End,
}

/** A token, as the grammar sees it. */
export const enum Terminal {
  Key,
  /** A string, number or literal in a value's place. */
  Scalar,
  OpenArray,
  OpenObject,
  CloseArray,
  CloseObject,
  Comma,
  Colon,
}

const TERMINALS = 8;
const NOT_ALLOWED = -1;

/** The table has the rows of `Expect` twice: outside an object, and inside one. */
const ROWS = 9;

let table: Int8Array | undefined;

function buildTable(): Int8Array {
  const built = new Int8Array(2 * ROWS * TERMINALS).fill(NOT_ALLOWED);
  const allow = (inObject: boolean, states: readonly Expect[], terminal: Terminal, next: Expect): void => {
    for (const state of states) built[cellOf(state, terminal, inObject)] = next;
  };
  for (const inObject of [false, true]) {
    const beforeValue = inObject ? [Expect.Value] : [Expect.Root, Expect.FirstItem, Expect.Item];
    allow(inObject, beforeValue, Terminal.Scalar, Expect.Next);
    allow(inObject, beforeValue, Terminal.OpenArray, Expect.FirstItem);
    allow(inObject, beforeValue, Terminal.OpenObject, Expect.FirstKey);
  }
  allow(false, [Expect.Next], Terminal.Comma, Expect.Item);
  allow(false, [Expect.FirstItem, Expect.Next], Terminal.CloseArray, Expect.Next);
  allow(true, [Expect.FirstKey, Expect.Key], Terminal.Key, Expect.Colon);
  allow(true, [Expect.Colon], Terminal.Colon, Expect.Value);
  allow(true, [Expect.Next], Terminal.Comma, Expect.Key);
  allow(true, [Expect.FirstKey, Expect.Next], Terminal.CloseObject, Expect.Next);
  return built;
}

function cellOf(expect: Expect, terminal: Terminal, inObject: boolean): number {
  return ((inObject ? ROWS : 0) + expect) * TERMINALS + terminal;
}

/** The state after a token, if RFC 8259 allows the token. After a whole value it is `Next`; see `afterValue`. */
export function transition(expect: Expect, terminal: Terminal, inObject: boolean): Expect | undefined {
  table ??= buildTable();
  const next = table[cellOf(expect, terminal, inObject)];
  return next === NOT_ALLOWED ? undefined : next;
}

/** The state after a whole value that has `depth` containers open around it. */
export function afterValue(depth: number): Expect {
  return depth === 0 ? Expect.End : Expect.Next;
}

/** Whether a comma was the last token. JSONC and JSON5 let the container close here too. */
export function isAfterComma(expect: Expect): boolean {
  return expect === Expect.Item || expect === Expect.Key;
}

/** Whether a key may come next. */
export function expectsKey(expect: Expect): boolean {
  return expect === Expect.FirstKey || expect === Expect.Key;
}

/** Whether a value may come next. */
export function expectsValue(expect: Expect): boolean {
  return expect <= Expect.Item;
}

/** What a state allows, in words. `closer` names what closes the innermost container, and `key` names a key. */
export function expectation(expect: Expect, closer: string, key = "a key"): string {
  switch (expect) {
    case Expect.FirstItem:
      return `a value or ${closer}`;
    case Expect.FirstKey:
      return `${key} or ${closer}`;
    case Expect.Key:
      return key;
    case Expect.Colon:
      return '":" after the key';
    case Expect.Next:
      return `a comma or ${closer}`;
    case Expect.End:
      return "the end of the input";
    default:
      return "a value";
  }
}
