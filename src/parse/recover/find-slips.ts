// One pass over a malformed text, which lists its slips.
import { type Fix, JsonLimitError } from "../../diagnostic/index.js";
import { Expect, tooDeep } from "../scanner/index.js";
import { fallback, isAtEnd, type RepairCandidate } from "./candidates/index.js";
import { MARGIN } from "./costs.js";
import { type Ending, ending, tooManySlips } from "./cut-off.js";
import { changesMeaning } from "./grade.js";
import { penalty } from "./penalties.js";
import {
  depthOf,
  isFinished,
  type OpenBracket,
  type ParseStep,
  RESYNC_TOKENS,
  type State,
  type TokenReader,
} from "./reader.js";
import { LOOKBEHIND, penaltyAfter, type Reading, search, stateAfter } from "./search.js";
import { asGuess, edit, likeliestFix, type Rival, replacing, type Slip, withCascade } from "./slip.js";
import { misspelling } from "./spelling.js";
import { isCloser } from "./tokens.js";

/** A refused token gets this many searches, and then the fallback. More could go round for ever. */
const SEARCHES_EACH = 2;
/** After this many slips of one kind, that kind is taken for a habit. */
const HABIT = 3;
/** A slip takes in the cascades that follow it until it has this many edits, so that merging them stays linear. */
const MOST_MERGED_EDITS = 64;

/** The slips of a text, in the order in which they were found. */
export interface Slips {
  readonly slips: Slip[];
  /** Present if the text ends too soon. Its slips are not among the others. */
  readonly ending?: Ending;
}

/** After `most` slips the rest of the text is left unread. */
export function findSlips(reader: TokenReader, most: number): Slips {
  return new SlipFinder(reader).run(most);
}

class SlipFinder {
  private readonly slips: Slip[] = [];
  /** For each slip that only follows from an earlier one, the index of that one. */
  private readonly causes = new Map<number, number>();
  /** The steps since the latest repair, each with the number of slips before it. */
  private steps: (ParseStep & { readonly slips: number })[] = [];
  /** The furthest token that the grammar has refused, and how often it has. */
  private refused = { start: -1, times: 0 };
  /** The index of the slip at each opening bracket that was typed as another, by the bracket's offset. */
  private readonly mistypedOpeners = new Map<number, number>();
  /** The index of the slip for the text before the root value, or for the start of the merge conflict that is open. */
  private preamble: number | undefined;
  private conflict: number | undefined;
  /** How often a search has confirmed the fallback, for each kind of slip. A kind is known by its cost. */
  private readonly sureCounts = new Map<number, number>();
  /** The rivals of the latest search, until a slip has taken them. */
  private rivals: Rival[] | undefined;

  constructor(private readonly reader: TokenReader) {}

  run(most: number): Slips {
    const { reader, slips } = this;
    let state = reader.start;
    let cleanTokens = RESYNC_TOKENS;
    /** The depth of the latest fast-forward, if no slip has come since. It ends with its container, and the next can then start. */
    let floor = 0;
    while (true) {
      const depth = depthOf(state);
      if (cleanTokens >= RESYNC_TOKENS || depth < floor) {
        const ahead = reader.fastForward(state);
        if (ahead !== state) this.steps = [];
        [state, cleanTokens, floor] = [ahead, 0, depth];
      }
      refuseTooDeep(reader, state.container);
      const step = { state, token: reader.next(state.at), slips: slips.length };
      if (isFinished(state, step.token)) return { slips: this.merged() };
      if (slips.length > most && step.token.kind !== "end")
        return { slips: this.merged().concat(tooManySlips(reader, step, most)) };
      if (this.steps.push(step) > LOOKBEHIND) this.steps.shift();

      const next = reader.step(state, step.token);
      const slip = next && misspelling(reader, step);
      if (slip !== undefined) this.add(slip, step);
      if (next !== undefined && slip === undefined) cleanTokens++;
      else cleanTokens = floor = 0;
      const after = next ?? this.repair(step);
      if (after === undefined) return this.finish(step);
      state = after;
    }
  }

  /** Gets past a token that the grammar refused. Gives nothing if the text ends too soon there. */
  private repair(step: ParseStep): State | undefined {
    const { reader, steps, refused } = this;
    if (step.token.start > refused.start) this.refused = { start: step.token.start, times: 0 };
    const isStuck = this.refused.times++ >= SEARCHES_EACH;
    const plain = isAtEnd(reader, step) ? undefined : fallback(reader, step);
    const isHabit = plain !== undefined && this.isHabit(plain, step);
    if (isStuck || isHabit || !reader.hasTimeToSearch) {
      if (plain === undefined) return undefined;
      const slip = this.graded(plain, step);
      this.steps = [];
      this.add(isHabit || penaltyAfter(reader, step, plain) < Infinity ? slip : asGuess(slip), step);
      return stateAfter(reader, step, plain);
    }
    const { best, rivals } = search(reader, steps);
    const fixOf = ({ candidate }: Reading): Fix | undefined => candidate && likeliestFix(candidate.slip());
    this.rivals = rivals.map((rival) => ({ cost: rival.cost - best.cost, fix: fixOf(rival) }));
    if (best.candidate === undefined) return undefined;
    const repaired = steps[best.index];
    this.takeBack(repaired.slips);
    const slip = this.graded(best.candidate, repaired);
    if (rivals.length === 0 && slip.fix !== undefined && best.candidate.cost === plain?.cost) {
      this.sureCounts.set(plain.cost, (this.sureCounts.get(plain.cost) ?? 0) + 1);
    }
    this.add(rivals.length > 0 ? { ...slip, rivals: this.rivals } : slip, repaired);
    this.steps = [];
    this.rivals = undefined;
    return best.isLast ? { ...reader.start, at: reader.text.length, expect: Expect.End } : best.state;
  }

  /** A plain slip that the text has had several times needs no search, if nothing around it is odd. */
  private isHabit(candidate: RepairCandidate, step: ParseStep): boolean {
    const { reader } = this;
    if ((this.sureCounts.get(candidate.cost) ?? 0) < HABIT) return false;
    const before = this.steps.at(-2);
    const earlier = before === undefined ? 0 : penalty(reader, before.state, before.token);
    return Math.max(earlier, penaltyAfter(reader, step, candidate)) < MARGIN;
  }

  private graded(candidate: RepairCandidate, step: ParseStep): Slip {
    const slip = { ...candidate.slip(), cost: candidate.cost };
    return slip.fix !== undefined && changesMeaning(this.reader, step, slip) ? asGuess(slip) : slip;
  }

  private takeBack(count: number): void {
    for (let index = count; index < this.slips.length; index++) this.causes.delete(index);
    this.slips.length = count;
    if ((this.conflict ?? -1) >= count) this.conflict = undefined;
  }

  private add(slip: Slip, step: ParseStep): void {
    const { text } = this.reader;
    const index = this.slips.length;
    const cause = this.causeOf(slip, step);
    if (cause !== undefined) this.causes.set(index, this.causes.get(cause) ?? cause);
    this.slips.push(slip);
    if (slip.code === "merge-conflict") this.conflict = text[slip.start] === "<" ? index : undefined;
    else if (slip.code === "wrong-bracket" && "{[(".includes(text[slip.start]))
      this.mistypedOpeners.set(slip.start, index);
    else if (step.state.member === undefined && depthOf(step.state) === 0 && isGuessedRemoval(slip))
      this.preamble = index;
  }

  /** The earlier slip that explains a new one, if any does. */
  private causeOf(slip: Slip, { state, token }: ParseStep): number | undefined {
    const { text } = this.reader;
    if (slip.code === "merge-conflict") return text[slip.start] === "<" ? undefined : this.conflict;
    if (state.expect === Expect.End && slip.code === "unexpected-character" && this.preamble !== undefined)
      return this.preamble;
    if (slip.code === "wrong-bracket" && isCloser(token.kind) && state.container !== undefined) {
      const { start } = state.container.opener;
      const opener = this.mistypedOpeners.get(start);
      this.mistypedOpeners.delete(start);
      const cause = opener === undefined ? undefined : this.slips[opener];
      if (cause?.start === start && (token.kind === ")" || !isSure(cause))) return opener;
    }
    const previous = this.slips.at(-1);
    const follows = previous !== undefined && !isSure(previous) && !isSure(slip) && previous.end >= state.last.end;
    return follows && previous.code !== "merge-conflict" && slip.code !== "multiple-values"
      ? this.slips.length - 1
      : undefined;
  }

  /** The slips, with each cascade merged into its cause. */
  private merged(): Slip[] {
    const { slips, causes } = this;
    for (const [index, cause] of causes) {
      if (slips[cause].edits.length > MOST_MERGED_EDITS) causes.delete(index);
      else slips[cause] = withCascade(slips[cause], slips[index]);
    }
    return causes.size === 0 ? slips : slips.filter((_, index) => !causes.has(index));
  }

  private finish(step: ParseStep): Slips {
    const { reader, slips } = this;
    const previous = slips.at(-1);
    const isUnfinished =
      previous?.end === reader.text.length && /^invalid-(?:literal|number)$|^unexpected-end$/.test(previous.code);
    if (step.state.container === undefined && step.token.kind === "end") {
      const { end } = step.state.last;
      const empty = replacing(step.token, "", "empty-document", "Found no JSON at all, expected a value");
      const slip = { ...empty, edits: [edit(end, end, "null")] };
      if (!isUnfinished) return { slips: this.merged().concat(slip) };
      slips[slips.length - 1] = { ...previous, edits: [...slip.edits, ...previous.edits], suggestions: undefined };
      return { slips: this.merged() };
    }
    if (isUnfinished) this.takeBack(slips.length - 1);
    const { closers, cutOff } = ending(reader, step, isUnfinished ? previous : undefined);
    const rivals = closers.length === 1 ? this.rivals : undefined;
    return { slips: this.merged(), ending: { closers: closers.map((closer) => ({ ...closer, rivals })), cutOff } };
  }
}

function isSure({ fix, rivals }: Slip): boolean {
  return fix !== undefined && rivals === undefined;
}

function isGuessedRemoval(slip: Slip): boolean {
  return slip.code === "unexpected-character" && !isSure(slip);
}

function refuseTooDeep({ maxDepth, source }: TokenReader, innermost: OpenBracket | undefined): void {
  if (innermost === undefined || innermost.depth <= maxDepth) return;
  let container = innermost;
  while (container.depth > maxDepth + 1) container = container.outer.container as OpenBracket;
  const range = source.range(container.opener.start, container.opener.start + 1);
  throw new JsonLimitError({ code: "max-depth", severity: "error", message: tooDeep(maxDepth), range, pointer: "" });
}
