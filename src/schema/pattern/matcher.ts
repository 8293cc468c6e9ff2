// A backtracking matcher that never tries a split twice at one position, and so takes time in proportion to the
// pattern times the text. A lookaround that matches forgets what it tried, and a backreference forbids remembering at
// all; a budget of steps bounds those.
import { isHighSurrogate } from "../../source/index.js";
import { type HostTest, type Instruction, Op, type Program } from "./program.js";

const BASE_STEPS = 5_000_000;
const STEPS_PER_STATE = 8;
/** The most pairs of a split and a position that are remembered, at a bit each. */
const MAX_STATES = 2 ** 31;
/** The most numbers on the stack, which is two for each choice that is still open. */
const MAX_STACK = 2 ** 25;
const NO_MATCH = -1;

/** Whether a program matches anywhere in a text, or `undefined` if finding out is past the budget. */
export function search(program: Program, text: string, isUnicode: boolean, isAnchored: boolean): boolean | undefined {
  if (program.isTooLarge || program.splits * (text.length + 1) > MAX_STATES) return undefined;
  const matcher = new Matcher(program, text, isUnicode);
  for (let start = 0; start <= (isAnchored ? 0 : text.length); start += matcher.widthAt(start)) {
    const isMatch = matcher.run(0, start, undefined);
    if (matcher.stepsLeft < 0) return undefined;
    if (isMatch) return true;
  }
  return false;
}

class Matcher {
  stepsLeft: number;
  private readonly tried: Uint8Array | undefined;
  private readonly slots: number[];
  /** Pairs to go back to: an instruction and a position, or the complement of a slot and its earlier value. */
  private readonly stack: number[] = [];

  constructor(
    private readonly program: Program,
    private readonly text: string,
    private readonly isUnicode: boolean,
  ) {
    const positions = text.length + 1;
    this.stepsLeft = BASE_STEPS + STEPS_PER_STATE * program.instructions.length * positions;
    this.tried = program.slots > 0 ? undefined : new Uint8Array(Math.ceil((program.splits * positions) / 8));
    this.slots = new Array<number>(program.slots).fill(NO_MATCH);
  }

  widthAt(at: number): number {
    return this.isUnicode && isHighSurrogate(this.text.charCodeAt(at)) && (this.text.codePointAt(at) ?? 0) > 0xffff
      ? 2
      : 1;
  }

  /** Runs from an instruction to the next `Match`. The states that it tries are listed in `log`. */
  run(first: number, start: number, log: number[] | undefined): boolean {
    const { stack, program } = this;
    const base = stack.length;
    let next = first;
    let at = start;
    while (this.stepsLeft-- > 0) {
      const instruction = program.instructions[next++];
      switch (instruction.op) {
        case Op.Character:
          at = instruction.isBackward
            ? this.takeBefore(instruction.test as HostTest, at)
            : this.take(instruction.test as HostTest, at);
          break;
        case Op.Assert:
          at = this.askHost(instruction.test as HostTest, at);
          break;
        case Op.Split:
          if (this.isFirstTry(at * program.splits + instruction.index, log)) stack.push(instruction.second, at);
          else at = NO_MATCH;
          if (stack.length > MAX_STACK) this.stepsLeft = -1;
          next = instruction.first;
          break;
        case Op.Jump:
          next = instruction.first;
          break;
        case Op.Lookaround:
        case Op.NegativeLookaround:
          if (!this.lookAround(next, at, instruction.op === Op.Lookaround)) at = NO_MATCH;
          next = instruction.first;
          break;
        case Op.Save:
        case Op.Clear:
          stack.push(~instruction.first, this.slots[instruction.first]);
          this.slots[instruction.first] = instruction.op === Op.Save ? at : NO_MATCH;
          break;
        case Op.Progress:
          if (this.slots[instruction.first] === at) at = NO_MATCH;
          break;
        case Op.Backreference:
          at = this.takeCapture(instruction, at);
          break;
        default:
          stack.length = base;
          return true;
      }
      while (at === NO_MATCH) {
        if (stack.length === base) return false;
        const value = stack.pop() as number;
        next = stack.pop() as number;
        if (next < 0) this.slots[~next] = value;
        else at = value;
      }
    }
    return false;
  }

  private isFirstTry(state: number, log: number[] | undefined): boolean {
    const { tried } = this;
    if (tried === undefined) return true;
    if (tried[state >>> 3] & (1 << (state & 7))) return false;
    tried[state >>> 3] |= 1 << (state & 7);
    log?.push(state);
    return true;
  }

  private lookAround(first: number, at: number, isPositive: boolean): boolean {
    const log: number[] = [];
    const before = [...this.slots];
    this.stepsLeft -= before.length;
    if (!this.run(first, at, log)) return !isPositive;
    // A state that was tried stands for "fails from here", which is untrue of those on the way to a match.
    for (const state of log) (this.tried as Uint8Array)[state >>> 3] &= ~(1 << (state & 7));
    for (const [slot, value] of before.entries()) if (this.slots[slot] !== value) this.stack.push(~slot, value);
    return isPositive;
  }

  private take(test: HostTest, at: number): number {
    if (at >= this.text.length) return NO_MATCH;
    const unit = this.text.charCodeAt(at);
    if (unit >= test.ascii.length) return this.askHost(test, at);
    test.ascii[unit] ||= this.askHost(test, at) === NO_MATCH ? -1 : 1;
    return test.ascii[unit] > 0 ? at + 1 : NO_MATCH;
  }

  private takeBefore(test: HostTest, at: number): number {
    const start = at - (at >= 2 ? this.widthAt(at - 2) : 1);
    return start >= 0 && this.take(test, start) === at ? start : NO_MATCH;
  }

  private askHost({ regexp }: HostTest, at: number): number {
    regexp.lastIndex = at;
    return regexp.test(this.text) ? regexp.lastIndex : NO_MATCH;
  }

  /** A group that has captured nothing matches the empty string. */
  private takeCapture({ groups, isBackward, test }: Instruction, at: number): number {
    const { slots, text } = this;
    const group = groups.find((group) => slots[2 * group] !== NO_MATCH && slots[2 * group + 1] !== NO_MATCH);
    const captured = group === undefined ? "" : text.slice(slots[2 * group], slots[2 * group + 1]);
    const start = isBackward ? at - captured.length : at;
    const found = start < 0 ? undefined : text.slice(start, start + captured.length);
    this.stepsLeft -= captured.length >> 4;
    const isSame = test?.regexp.ignoreCase ? found?.toLowerCase() === captured.toLowerCase() : found === captured;
    if (!isSame) return NO_MATCH;
    return isBackward ? start : start + captured.length;
  }
}
