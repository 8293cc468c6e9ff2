// Walks the grammar's transition table token by token. A state is never changed, so going back to one, or trying several
// repairs from it, costs nothing.
import { Kind, Layout, sizeOf } from "../../codemap/index.js";
import type { Source } from "../../source/index.js";
import type { ReadSettings } from "../options.js";
import {
  afterValue,
  type Dialect,
  Expect,
  expectsKey,
  isAfterComma,
  type Scanner,
  scan,
  Terminal,
  transition,
  Token as Unfinished,
} from "../scanner/index.js";
import { inserted, type Lexeme, nextToken } from "./tokens.js";

/** An array or object that is still open. */
export interface OpenBracket {
  /** Its opening bracket. */
  readonly opener: Lexeme;
  readonly isObject: boolean;
  /** The state in which it was opened. */
  readonly outer: Pick<State, "container" | "member" | "last">;
  readonly depth: number;
}

/** An item or a key, with the keys before it in its object. */
export interface LatestMember {
  readonly token: Lexeme;
  readonly earlierKey: LatestMember | undefined;
}

export interface State {
  /** Where reading goes on. */
  readonly at: number;
  readonly expect: Expect;
  readonly container: OpenBracket | undefined;
  /** The container's latest member, or the root value. */
  readonly member: LatestMember | undefined;
  /** The latest token other than trivia. */
  readonly last: Lexeme;
}

/** After this many tokens with no slip, the text ahead is likely to be worth handing to the scanner. */
export const RESYNC_TOKENS = 48;
/** Fast-forwarding stops this many records short of the place where the scanner stopped, as the cause may be among them. */
const RUN_UP_RECORDS = 12;
/** How many of each open object's latest keys survive fast-forwarding. */
const KEPT_KEYS = 16;
/** Reading a token costs as much as reading this many characters in one. */
const TOKEN_WORK = 16;
/** Searches may take this much work, and so much more for each character of the text. That keeps recovery linear. */
const LEAST_WORK = 8_000_000;
const WORK_EACH = 32;

/** A text under recovery. */
export class TokenReader {
  readonly text: string;
  readonly dialect: Dialect;
  readonly maxDepth: number;
  /** The effort so far, in characters read. */
  work = 0;

  /** `scanner` has scanned the input from its start until it stopped, and is of no more use to the caller. */
  constructor(
    readonly source: Source,
    settings: ReadSettings,
    private readonly scanner: Scanner,
    /** Whether the scanner's records are of this very text, and so serve for the first fast-forward. */
    private hasScanned = typeof scanner.text === "string",
  ) {
    this.text = source.text as string;
    this.dialect = settings.dialect;
    this.maxDepth = settings.limits.maxDepth;
  }

  /** The state before the first token. */
  get start(): State {
    const at = this.source.first;
    return { at, expect: Expect.Root, container: undefined, member: undefined, last: inserted("trivia", at) };
  }

  get hasTimeToSearch(): boolean {
    return this.work < LEAST_WORK + this.text.length * WORK_EACH;
  }

  next(from: number): Lexeme {
    const token = nextToken(this.text, from, this.dialect);
    this.work += token.end - from + TOKEN_WORK;
    return token;
  }

  /** The state after a token, if the grammar allows it. Any word or string will do as a key or a value. */
  step(state: State, token: Lexeme): State | undefined {
    const { container } = state;
    const at = token.end;
    if (token.kind === "trivia") return { ...state, at };
    const terminal = this.terminalOf(state, token);
    if (terminal === undefined) return undefined;
    const isClosing = terminal === Terminal.CloseArray || terminal === Terminal.CloseObject;
    const from = isClosing && this.dialect !== "json" && isAfterComma(state.expect) ? Expect.Next : state.expect;
    const expect = transition(from, terminal, container?.isObject === true);
    if (expect === undefined) return undefined;
    if (isClosing) {
      const { outer, depth } = container as OpenBracket;
      return { at, expect: afterValue(depth - 1), container: outer.container, member: outer.member, last: token };
    }
    const isMember = terminal === Terminal.Key || (terminal < Terminal.Comma && state.expect !== Expect.Value);
    const member = isMember ? { token, earlierKey: container?.isObject ? state.member : undefined } : state.member;
    if (terminal === Terminal.OpenArray || terminal === Terminal.OpenObject) {
      const opened = open({ container, member, last: state.last }, token);
      return { at, expect, container: opened, member: undefined, last: token };
    }
    return { at, expect: container === undefined ? Expect.End : expect, container, member, last: token };
  }

  /**
   * Lets the scanner cross what is well-formed in the current container, and gives a state shortly before it stopped.
   * That is far quicker than stepping, as the kernel does the work.
   */
  fastForward(state: State): State {
    const { scanner } = this;
    if (!this.hasScanned) this.scanFrom(state);
    this.hasScanned = false;
    const { words } = scanner;
    const first = state.container === undefined ? 0 : 1;
    const target = scanner.count - RUN_UP_RECORDS;
    if (target <= first) return state;
    let { container, member } = state;
    let members: number[] = [];
    const latestMember = (): LatestMember | undefined => {
      for (const record of members.slice(container?.isObject ? -KEPT_KEYS : -1)) {
        member = { token: tokenOf(words, record), earlierKey: container?.isObject ? member : undefined };
      }
      return member;
    };
    for (let record = first; record < target; ) {
      const tag = words[record * Layout.Words + Layout.Tag];
      if ((tag & Layout.KindMask) === Kind.Key || !container?.isObject) {
        if (members.push(record) > KEPT_KEYS * 16) members = members.slice(-KEPT_KEYS);
      }
      const size = sizeOf(tag);
      if (size > 0 && record + size <= target) record += size;
      else {
        container = open({ container, member: latestMember(), last: state.last }, tokenOf(words, record++));
        [member, members] = [undefined, []];
      }
    }
    const at = words[target * Layout.Words + Layout.Start];
    const isKey = (words[target * Layout.Words + Layout.Tag] & Layout.KindMask) === Kind.Key;
    const expect = isKey ? Expect.Key : container?.isObject ? Expect.Value : Expect.Item;
    return { at, expect, container, member: latestMember(), last: inserted("trivia", at) };
  }

  /**
   * A parenthesis opens an array, as in Python. A container is also closed by the partner of what was typed for its
   * opening bracket, so that `(1, 2)` and `["a": 1]` each have one cause. A repair must put in the right one.
   */
  private terminalOf({ expect, container }: State, { kind, start, end }: Lexeme): Terminal | undefined {
    switch (kind) {
      case "string":
      case "word":
        return expectsKey(expect) ? Terminal.Key : Terminal.Scalar;
      case ",":
        return Terminal.Comma;
      case ":":
        return Terminal.Colon;
      case "{":
        return Terminal.OpenObject;
      case "[":
      case "(":
        return Terminal.OpenArray;
      default: {
        if (container === undefined) return undefined;
        const { opener, isObject } = container;
        const typed = opener.end > opener.start ? "{[(".indexOf(this.text[opener.start]) : -1;
        const isPartner = kind === "}])"[typed] && end > start && this.text[start] === kind;
        if (kind !== closerOf(container) && !isPartner) return undefined;
        return isObject ? Terminal.CloseObject : Terminal.CloseArray;
      }
    }
  }

  private scanFrom({ at, expect, container }: State): void {
    const { scanner } = this;
    scanner.count = scanner.stack.length = scanner.comments.length = 0;
    if (typeof scanner.text !== "string") scanner.feed(this.text, true);
    if (container !== undefined) scanner.open(container.opener.start, container.isObject);
    Object.assign(scanner, { position: at, expect, token: Unfinished.None, diagnostic: undefined });
    scan(scanner);
    this.work += (scanner.position - at) / 2;
  }
}

function tokenOf(words: Int32Array, record: number): Lexeme {
  const start = words[record * Layout.Words + Layout.Start];
  const kind: Kind = words[record * Layout.Words + Layout.Tag] & Layout.KindMask;
  if (kind >= Kind.Array) return { kind: kind === Kind.Object ? "{" : "[", start, end: start + 1 };
  const end = words[record * Layout.Words + Layout.End];
  return { kind: kind === Kind.String || kind === Kind.Key ? "string" : "word", start, end };
}

export function open(outer: OpenBracket["outer"], opener: Lexeme): OpenBracket {
  return { opener, isObject: opener.kind === "{", outer, depth: depthOf(outer) + 1 };
}

export function depthOf({ container }: Pick<State, "container">): number {
  return container?.depth ?? 0;
}

export function closerOf({ isObject }: Pick<OpenBracket, "isObject">): "}" | "]" {
  return isObject ? "}" : "]";
}

export function isFinished(state: State, token: Lexeme): boolean {
  return token.kind === "end" && state.expect === Expect.End;
}

/** A token, and the state that it was met in. */
export interface ParseStep {
  readonly state: State;
  readonly token: Lexeme;
}
