// A regular expression as instructions for the matcher.
import type { PatternSyntax, Repeat, Term } from "./syntax.js";

export const enum Op {
  /** Takes one character that `test` matches. */
  Character,
  /** Goes on if `test` matches here. */
  Assert,
  /** Tries the instruction `first`, and if that fails `second`. */
  Split,
  Jump,
  /** Runs the instructions that follow, up to their `Match`, and goes on at `first` from the same position. */
  Lookaround,
  NegativeLookaround,
  /** Stores the position in the slot `first`. Capture group N has the slots 2N and 2N + 1. */
  Save,
  Clear,
  /** Fails if the position is still the one in the slot `first`: a repeat stops at an empty round. */
  Progress,
  Backreference,
  Match,
}

export class Instruction {
  second = 0;
  /** For `Split`, its number among the splits. */
  index = 0;
  /** For `Backreference`, the groups that it may mean; several can share a name. */
  groups: readonly number[] = [];

  constructor(
    readonly op: Op,
    public first: number,
    readonly isBackward: boolean,
    readonly test: HostTest | undefined,
  ) {}
}

/** One character or assertion, as the host understands it. */
export class HostTest {
  readonly regexp: RegExp;
  /** For each ASCII character: 0 if it has not been tried, 1 if it matches, -1 if not. */
  readonly ascii = new Int8Array(128);

  constructor(source: string, flags: string) {
    this.regexp = new RegExp(source, `${flags}y`);
  }
}

/** Counted repeats are written out, so `(a{1000}){1000}` would be too large. */
const MAX_INSTRUCTIONS = 200_000;

export class Program {
  readonly instructions: Instruction[] = [];
  splits = 0;
  /** Captures matter only to backreferences, so without one there are no slots. */
  slots: number;
  private readonly tests = new Map<string, HostTest>();

  constructor(private readonly syntax: PatternSyntax) {
    this.slots = syntax.hasBackreference ? 2 * (syntax.groups.length + 1) : 0;
    this.emitTerm(syntax.root, false);
    this.emit(Op.Match);
  }

  get isTooLarge(): boolean {
    return this.instructions.length > MAX_INSTRUCTIONS;
  }

  private emit(op: Op, first = 0, isBackward = false, test?: HostTest): Instruction {
    const instruction = new Instruction(op, first, isBackward, test);
    if (op === Op.Split) instruction.index = this.splits++;
    this.instructions.push(instruction);
    return instruction;
  }

  /** A lookbehind matches from right to left. */
  private emitTerm(term: Term, isBackward: boolean): void {
    switch (term.type) {
      case "character":
      case "assertion":
        this.emit(
          term.type === "character" ? Op.Character : Op.Assert,
          0,
          isBackward,
          this.testOf(term.source, term.flags),
        );
        break;
      case "backreference":
        this.emit(Op.Backreference, 0, isBackward, this.testOf("", term.flags)).groups = this.groupsNamed(term.group);
        break;
      case "sequence":
        for (const part of isBackward ? term.terms.toReversed() : term.terms) this.emitTerm(part, isBackward);
        break;
      case "choice":
        this.emitChoice(term.terms, isBackward);
        break;
      case "capture":
        if (this.slots > 0) this.emit(Op.Save, 2 * term.index + Number(isBackward));
        this.emitTerm(term.body, isBackward);
        if (this.slots > 0) this.emit(Op.Save, 2 * term.index + Number(!isBackward));
        break;
      case "lookaround": {
        const start = this.emit(term.isNegated ? Op.NegativeLookaround : Op.Lookaround);
        this.emitTerm(term.body, term.isBehind);
        this.emit(Op.Match);
        start.first = this.instructions.length;
        break;
      }
      default:
        this.emitRepeat(term, isBackward);
    }
  }

  private emitChoice(terms: readonly Term[], isBackward: boolean): void {
    const exits = terms.slice(0, -1).map((term) => {
      const split = this.emit(Op.Split, this.instructions.length + 1);
      this.emitTerm(term, isBackward);
      const exit = this.emit(Op.Jump);
      split.second = this.instructions.length;
      return exit;
    });
    this.emitTerm(terms[terms.length - 1], isBackward);
    for (const exit of exits) exit.first = this.instructions.length;
  }

  private emitRepeat(repeat: Repeat, isBackward: boolean): void {
    const { instructions } = this;
    const starts: number[] = [];
    const rounds = repeat.max === Infinity ? repeat.min + 1 : repeat.max;
    for (let round = 0; round < rounds && !this.isTooLarge; round++) {
      const start = instructions.length;
      const isOptional = round >= repeat.min;
      if (isOptional) {
        starts.push(start);
        this.emit(Op.Split);
      }
      this.emitRound(repeat, isOptional, isBackward);
      if (instructions.length === start) break;
      if (isOptional && repeat.max === Infinity) this.emit(Op.Jump, start);
    }
    for (const start of starts) {
      const [more, done] = [start + 1, instructions.length];
      [instructions[start].first, instructions[start].second] = repeat.isLazy ? [done, more] : [more, done];
    }
  }

  private emitRound({ body, captures: [first, last] }: Repeat, isOptional: boolean, isBackward: boolean): void {
    const slot = this.slots > 0 && isOptional ? this.slots++ : undefined;
    if (slot !== undefined) this.emit(Op.Save, slot);
    if (this.slots > 0) for (let at = 2 * first; at <= 2 * last + 1; at++) this.emit(Op.Clear, at);
    this.emitTerm(body, isBackward);
    if (slot !== undefined) this.emit(Op.Progress, slot);
  }

  private groupsNamed(group: string): number[] {
    return this.syntax.groups.flatMap((name, at) => (name === group || String(at + 1) === group ? at + 1 : []));
  }

  private testOf(source: string, flags: string): HostTest {
    const key = `${flags}/${source}`;
    const test = this.tests.get(key) ?? new HostTest(source, flags);
    this.tests.set(key, test);
    return test;
  }
}
