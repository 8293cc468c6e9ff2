// Picks the likeliest account of a place where the grammar fails. Each candidate among the last few tokens is tried by
// reading on from it to a common horizon, and adding up its own cost, the penalties on the way and any further slips.
import { Char } from "../../source/index.js";
import { mix } from "../../value/index.js";
import { Expect, expectsKey } from "../scanner/index.js";
import { bareValue, candidatesAt, fallback, isAtEnd, type RepairCandidate } from "./candidates/index.js";
import { Cost, MARGIN, Penalty } from "./costs.js";
import { lacksOnlyLastCloser } from "./cut-off.js";
import { penalty, stringPenalty } from "./penalties.js";
import {
  depthOf,
  isFinished,
  type OpenBracket,
  type ParseStep,
  RESYNC_TOKENS,
  type State,
  type TokenReader,
} from "./reader.js";
import { misspelling } from "./spelling.js";
import { contentOf, type Lexeme } from "./tokens.js";

/** How many tokens before the refused one may hold the cause. A bracket further back is found by relocate.ts. */
export const LOOKBEHIND = 10;
/** How many tokens after the refused one every reading takes in. */
const LOOKAHEAD = 16;
/** The horizon comes sooner after this many commas and brackets: with a quote missing, one token may hide a long array. */
const MOST_MARKS = 256;
/** A repair that reaches past the horizon is still followed for this many tokens. */
const LEAST_FOLLOWED = 4;
/** Further slips within the horizon get a search of their own this many deep, and then the fallback. */
const NESTED_SEARCHES = 2;
/** How many readings of one search get a nested one, and how many are followed beyond the horizon. */
const BEAM_WIDTH = 4;
/** Added for each slip after the first, so that of two equal readings the one with fewer slips wins. */
const FURTHER_SLIP = 1;

/** One way to read the text from the first of the steps to the horizon. */
export interface Reading {
  /** Its first repair. There is none if the text simply ends too soon. */
  readonly candidate: RepairCandidate | undefined;
  /** The step that the repair is at. That step and all after it are taken back. */
  readonly index: number;
  /** The state after the repair. */
  readonly state: State;
  cost: number;
  /** Two readings with the same hash have the same keys, scalars and brackets, and so the same value. */
  hash: number;
  /** The state at the horizon. */
  end: State;
  /** The steps from the repair to the next token that the grammar refuses, if that is within the horizon. */
  readonly relapse: readonly WeighedStep[] | undefined;
  /** Whether the rest of the text is known to have no slip after the repair. */
  isLast?: boolean;
}

/** A step, with the cost and hash of the reading that led to it. */
interface WeighedStep extends ParseStep {
  readonly cost: number;
  readonly hash: number;
}

/** The best reading, and those with other values that are nearly as good, cheapest first. */
export interface SearchResult {
  readonly best: Reading;
  readonly rivals: readonly Reading[];
}

/** `steps` are the latest tokens, and the grammar has refused the last of them. */
export function search(reader: TokenReader, steps: readonly ParseStep[]): SearchResult {
  const comparison = new Comparison(reader, steps[steps.length - 1].token);
  const readings = comparison.readings(comparison.weigh(steps), NESTED_SEARCHES);
  chargeForLaterSlips(reader, readings);
  const [best] = readings;
  const hashes = new Set([best.hash]);
  const rivals = readings.filter(
    ({ cost, hash }) => cost < best.cost + MARGIN && !hashes.has(hash) && hashes.add(hash),
  );
  return { best, rivals };
}

/** The state after a candidate, if the grammar allows its tokens. */
export function stateAfter(reader: TokenReader, { state }: ParseStep, candidate: RepairCandidate): State | undefined {
  let next: State | undefined = candidate.from ?? state;
  for (const token of candidate.tokens) next &&= reader.step(next, token);
  return next && { ...next, at: candidate.resume };
}

/**
 * The worst penalty among the few tokens after a candidate: a check that is far cheaper than a search.
 * It is `Infinity` if they hold a slip that is not a plain one.
 */
export function penaltyAfter(reader: TokenReader, step: ParseStep, candidate: RepairCandidate): number {
  let state = stateAfter(reader, step, candidate);
  let worst = 0;
  for (let followed = 0; state !== undefined && followed < LEAST_FOLLOWED; followed++) {
    const token = reader.next(state.at);
    if (token.kind === "end") break;
    const next = reader.step(state, token);
    if (next !== undefined) worst = Math.max(worst, penalty(reader, state, token));
    const further: RepairCandidate | undefined = next === undefined ? fallback(reader, { state, token }) : undefined;
    state =
      further !== undefined && further.cost <= Cost.Omitted ? stateAfter(reader, { state, token }, further) : next;
  }
  return state === undefined ? Infinity : worst;
}

/** A reading under way. */
interface PartialReading {
  state: State;
  cost: number;
  hash: number;
}

/** The offset up to which readings are compared. */
function horizonAfter(reader: TokenReader, refused: Lexeme): number {
  let token = refused;
  for (let left = LOOKAHEAD; left > 0 && token.kind !== "end"; left--) token = reader.next(token.end);
  for (let at = refused.start, left = MOST_MARKS; at < token.end; at++) {
    const unit = reader.text.charCodeAt(at);
    if ((unit === Char.Comma || unit === Char.OpenBracket) && --left === 0) return at;
  }
  return token.kind === "end" ? Infinity : token.end;
}

/** Compares readings over one stretch of the text. */
class Comparison {
  private readonly horizon: number;
  /** Readings that cost more are given up. It leaves room for one that wins because the best fails beyond the horizon. */
  private bound = Infinity;

  constructor(
    private readonly reader: TokenReader,
    refused: Lexeme,
  ) {
    this.horizon = horizonAfter(reader, refused);
  }

  weigh(steps: readonly ParseStep[]): WeighedStep[] {
    const progress = { state: steps[0].state, cost: 0, hash: 0 };
    return steps.map(({ state, token }) => {
      const weighed = { state, token, cost: progress.cost, hash: progress.hash };
      progress.state = state;
      this.take(progress, token);
      return weighed;
    });
  }

  /** The readings that start with a repair at one of the steps, cheapest first. */
  readings(steps: readonly WeighedStep[], nested: number): Reading[] {
    const { reader } = this;
    const last = steps.length - 1;
    const found: Reading[] = [];
    const attempt = (index: number, candidate: RepairCandidate | undefined): void => {
      const reading = this.read(steps, index, candidate);
      if (reading === undefined) return;
      found.push(reading);
      this.bound = Math.min(this.bound, reading.cost + Cost.MissingComma + MARGIN);
    };
    attempt(last, isAtEnd(reader, steps[last]) ? undefined : fallback(reader, steps[last]));
    for (let index = last; index >= 0; index--) {
      for (const candidate of candidatesAt(reader, steps[index])) attempt(index, candidate);
    }
    if (nested > 0) this.refine(found, steps[last].token, nested - 1);
    // The sort is stable, so of equal readings the one nearest to the refused token wins.
    return found.sort(byCost);
  }

  /** The fallback may overstate a further slip. So the readings that got furthest for their cost search for it. */
  private refine(readings: readonly Reading[], refused: Lexeme, nested: number): void {
    const stop = ({ relapse }: Reading): WeighedStep => relapse?.at(-1) as WeighedStep;
    const gained = ({ relapse = [] }: Reading): number =>
      relapse.filter(({ token }) => token.start > refused.start).length;
    const promise = (reading: Reading): number => stop(reading).cost - gained(reading);
    let cheapest = Math.min(...readings.map(({ cost }) => cost));
    const relapsed = readings.filter(({ relapse }) => relapse !== undefined).sort((a, b) => promise(a) - promise(b));
    // Many a repair leaves the refused token refused. Those must not crowd out the ones that got past it.
    const width = nested > 0 ? BEAM_WIDTH : 1;
    const past = relapsed.filter((reading) => gained(reading) > 0).slice(0, width);
    const stuck = relapsed.filter((reading) => gained(reading) === 0).slice(0, nested > 0 ? width : 0);
    for (const reading of [...past, ...stuck]) {
      if (stop(reading).cost + Cost.Doubled >= cheapest + MARGIN) continue;
      const [better] = this.readings((reading.relapse as WeighedStep[]).slice(-LOOKBEHIND), nested);
      if (better === undefined || better.cost + FURTHER_SLIP >= reading.cost) continue;
      Object.assign(reading, { cost: better.cost + FURTHER_SLIP, hash: better.hash, end: better.end });
      cheapest = Math.min(cheapest, better.cost);
    }
  }

  /** Makes a repair at one of the steps and reads on. Gives nothing if that does not get past the refused token. */
  private read(
    steps: readonly WeighedStep[],
    index: number,
    candidate: RepairCandidate | undefined,
  ): Reading | undefined {
    const { reader } = this;
    const refused = steps[steps.length - 1].token;
    const progress: PartialReading = { state: steps[index].state, cost: steps[index].cost, hash: steps[index].hash };
    if (candidate !== undefined && !this.repair(progress, candidate)) return undefined;
    const { state } = progress;
    const taken: WeighedStep[] = [];
    let relapse: WeighedStep[] | undefined;
    let latest = candidate;
    let hasBareValue = false;
    for (let followed = 0; ; followed++) {
      if (progress.cost > this.bound && candidate !== undefined) {
        if (relapse === undefined) return undefined;
        progress.cost = Infinity;
        break;
      }
      const token = reader.next(progress.state.at);
      if (isFinished(progress.state, token) || (token.start >= this.horizon && followed >= LEAST_FOLLOWED)) break;
      const step = { state: progress.state, token, cost: progress.cost, hash: progress.hash };
      if (relapse === undefined) taken.push(step);
      // Someone who leaves the quotes off one value leaves them off many.
      const bare = token.start > refused.start ? bareValue(reader, step) : undefined;
      if (bare !== undefined) {
        this.repair(progress, { ...bare, cost: hasBareValue ? Cost.Repeated : Penalty.BareWord });
        hasBareValue = true;
        continue;
      }
      if (this.take(progress, token)) continue;
      if (token.start < refused.start) return undefined;
      if (candidate !== undefined) relapse ??= taken;
      if (isAtEnd(reader, step)) {
        this.end(progress, step);
        break;
      }
      const further = fallback(reader, step);
      const isRepeat =
        further.cost <= Cost.Omitted &&
        further.cost === latest?.cost &&
        further.tokens[0]?.kind === latest.tokens[0]?.kind;
      this.repair(progress, isRepeat ? { ...further, cost: Cost.Repeated } : further);
      latest = further;
      progress.cost += FURTHER_SLIP;
    }
    return { candidate, index, state, cost: progress.cost, hash: progress.hash, end: progress.state, relapse };
  }

  private repair(progress: PartialReading, { cost, from, tokens, resume }: RepairCandidate): boolean {
    progress.cost += cost;
    if (from !== undefined) {
      if (depthOf(from) !== depthOf(progress.state)) progress.hash = mix(progress.hash, -1);
      progress.state = from;
    }
    if (!tokens.every((token) => this.take(progress, token))) return false;
    progress.state = { ...progress.state, at: resume };
    return true;
  }

  private take(progress: PartialReading, token: Lexeme): boolean {
    const { reader } = this;
    const { state } = progress;
    const next = reader.step(state, token);
    if (next === undefined) return false;
    if (token.start < this.horizon) {
      progress.cost += penalty(reader, state, token);
      progress.hash = this.hash(progress.hash, state, next, token);
    }
    progress.state = next;
    return true;
  }

  /** The text ends too soon, and whatever is open is closed. */
  private end(progress: PartialReading, step: ParseStep): void {
    const { state, token } = step;
    const { text } = this.reader;
    // Only a string that starts with a double quote is surely one: an apostrophe may be prose.
    const content = text[token.start] === '"' ? undefined : contentOf(text, token);
    const unclosed = token.kind === "unclosed" ? stringPenalty(text, state, { ...token, content }) : 0;
    const isClosed = lacksOnlyLastCloser(this.reader, step);
    progress.cost += isClosed ? Cost.LastCloser : Cost.CutOff + unclosed;
    progress.hash = mix(progress.hash, isClosed ? CLOSER : -2);
    progress.state = { ...state, at: this.reader.text.length, expect: Expect.End, container: undefined };
  }

  private hash(hash: number, state: State, next: State, token: Lexeme): number {
    const { kind } = token;
    if (depthOf(next) < depthOf(state)) return mix(hash, CLOSER);
    if (depthOf(next) > depthOf(state)) return mix(hash, kind === "{" ? CLOSER + 1 : CLOSER + 2);
    if (kind !== "string" && kind !== "word") return hash;
    const content = contentOf(this.reader.text, token);
    let mixed = mix(hash, content.length * 2 + (kind === "string" || expectsKey(state.expect) ? 1 : 0));
    // Readings differ only at the ends of a long string.
    for (let at = 0; at < content.length; at = at === 63 ? Math.max(64, content.length - 64) : at + 1) {
      mixed = mix(mixed, content.charCodeAt(at));
    }
    return mixed;
  }
}

const CLOSER = 0x7fff0000;

function byCost(a: Reading, b: Reading): number {
  return a.cost === b.cost ? 0 : a.cost - b.cost;
}

/**
 * Readings that leave different brackets open may all reach the horizon, although the rest of the text fits only one.
 * So each is followed to its next slip. One that has a slip pays for it, and pays again if another gets further.
 */
function chargeForLaterSlips(reader: TokenReader, readings: Reading[]): void {
  const close = readings.filter(({ cost }) => cost < readings[0].cost + Cost.MissingComma + MARGIN);
  const groups: Reading[][] = [];
  for (const reading of close) {
    const group = groups.find(([first]) => haveSameBrackets(first.end.container, reading.end.container));
    if (group !== undefined) group.push(reading);
    else if (groups.length < BEAM_WIDTH) groups.push([reading]);
  }
  if (groups.length > 1) {
    const reaches: number[] = [];
    for (const [first] of groups) {
      // Once a reading has got to the end, only those that are nearly as cheap can still matter.
      const winner = groups[reaches.indexOf(Infinity)]?.[0];
      reaches.push(winner !== undefined && first.cost >= winner.cost + MARGIN ? -1 : follow(reader, first));
    }
    const furthest = Math.max(...reaches.filter((reach) => reach < Infinity));
    // A slip that one reading passed on its way to the horizon is not held against another that stopped short of it.
    const common = Math.max(...groups.map(([first]) => first.end.at));
    const isLevel = (reach: number): boolean =>
      reach === furthest || (reach >= 0 && reach < common && common < reader.text.length);
    for (const [at, group] of groups.entries()) {
      const slips = reaches[at] === Infinity ? 0 : isLevel(reaches[at]) ? 1 : 2;
      for (const reading of group) reading.cost += slips * Cost.MissingComma;
    }
  }
  readings.splice(0, readings.length, ...groups.flat().sort(byCost));
}

function haveSameBrackets(one: OpenBracket | undefined, other: OpenBracket | undefined): boolean {
  let [a, b] = [one, other];
  while (a !== b) {
    if (a === undefined || b === undefined || a.depth !== b.depth || a.isObject !== b.isObject) return false;
    [a, b] = [a.outer.container, b.outer.container];
  }
  return true;
}

/** Where the grammar next refuses a token after a reading's horizon, or `Infinity`. */
function follow(reader: TokenReader, reading: Reading): number {
  let isClean = reading.relapse === undefined && reading.candidate !== undefined;
  let state = isClean ? reading.state : reading.end;
  let floor = Infinity;
  for (let count = 0; ; count++) {
    // Fast-forwarding ends with its container, so the one around that needs its own.
    if (count === RESYNC_TOKENS || depthOf(state) < floor)
      [floor, state, count] = [depthOf(state), reader.fastForward(state), 0];
    const token = reader.next(state.at);
    if (isFinished(state, token)) {
      reading.isLast = isClean;
      return Infinity;
    }
    const next = reader.step(state, token);
    if (next === undefined || depthOf(next) > reader.maxDepth) return token.start;
    isClean &&= misspelling(reader, { state, token }) === undefined;
    state = next;
  }
}
