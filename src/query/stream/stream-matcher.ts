/**
 * Runs a DFA over a stream's windows.
 *
 * A value that lies whole in a window is walked there, like any tree. A container that a window leaves open goes on
 * a stack, and its children are taken as they come. It is captured instead, and walked when it closes, only if something
 * needs all of it: it is a match, it is a filter's candidate, or its items are counted from the end. A string that a window
 * cuts is likewise captured only if it is needed.
 */

import { Kind, sizeOf, type Table } from "../../codemap/index.js";
import { type Document, openSubject, type ReadSettings, Token } from "../../parse/index.js";
import type { Step } from "../../path/index.js";
import { Capture } from "../../stream/capture.js";
import type { Stage } from "../../stream/sources.js";
import { Hold, Windows } from "../../stream/windows.js";
import { Tree } from "../../value/index.js";
import { Dfa, type DfaState, IN_OBJECT, OTHER_KEY, walk } from "../automaton/index.js";
import { type Query, type QuerySource, toQuery } from "../compile.js";
import { Evaluation } from "../evaluate/index.js";
import { type LocatedMatch, RecordMatch } from "../match.js";
import { orderOf, type QueryOptions, type QueryStreamOptions, resolveQueryOptions } from "../options.js";
import { childPath, KEY_BEFORE, keepWindow, type PathLink, StreamScope } from "./stream-scope.js";
import { StringCapture } from "./string-capture.js";

/** How some queries run on a stream. */
export class StreamPlan {
  readonly settings: ReadSettings;
  readonly queries: readonly Query[];
  readonly dfa: Dfa;
  /** Whether the queries run one after another on the whole root, to give the RFC's order. */
  readonly reorders: boolean;
  /** Whether the whole root must be in memory. */
  readonly holdsRoot: boolean;

  constructor(sources: QuerySource | readonly QuerySource[], options: QueryOptions | undefined) {
    this.settings = resolveQueryOptions(options);
    const queries = [sources].flat().map((source) => toQuery(source, options));
    this.queries = queries;
    this.dfa = queries.length === 1 ? queries[0].dfa : new Dfa(queries);
    this.reorders = orderOf(options, "document") === "rfc" && queries.some((query) => query.reorders);
    this.holdsRoot = this.reorders || queries.some((query) => query.readsRoot);
  }
}

/** A container that is open. */
interface StreamedContainer {
  state: DfaState;
  readonly path: PathLink | undefined;
  readonly isObject: boolean;
  /** The latest child's index, or its key if that was in an earlier window, or else `KEY_BEFORE`. */
  step: Step;
  /** The latest child's state, before guards are applied. */
  child: DfaState;
}

/** Matches that did not fit their batch. A value that was held whole may have millions, so each is only a number for now. */
interface Backlog {
  readonly scope: StreamScope;
  /** For each match, its record times the number of queries, plus its query's index. */
  readonly codes: number[];
  taken: number;
}

const BATCH_MATCHES = 0x10000;

/** What is wanted of a stream. `"count"` makes no match objects, and `"first"` stops at the first match. */
export type StreamGoal = "matches" | "count" | "first";

export class StreamMatcher implements Stage<LocatedMatch[]> {
  count = 0;
  private matches: LocatedMatch[] = [];
  private backlog: Backlog[] | undefined = undefined;
  private readonly windows: Windows;
  private readonly dfa: Dfa;
  private readonly containers: StreamedContainer[] = [];
  private capture: Capture | StringCapture | undefined = undefined;
  /** The evaluation over the window, or over a captured value, and a table of it that matches can keep. */
  private evaluation: Evaluation;
  private kept: Table | undefined = undefined;
  /** The whole value that is being walked, and its scope once it has a match. */
  private root = 0;
  private scope: StreamScope | undefined = undefined;

  constructor(
    private readonly plan: StreamPlan,
    private readonly goal: StreamGoal,
    private readonly options: QueryStreamOptions | undefined,
  ) {
    this.dfa = plan.dfa;
    const hold = goal !== "count" || plan.holdsRoot || plan.dfa.hasGuards ? Hold.AllButStrings : Hold.Keys;
    this.windows = new Windows(plan.settings, hold, options?.many === true);
    this.evaluation = new Evaluation(new Tree(this.windows.table), 0, options?.limits);
  }

  get input(): Windows {
    return this.windows;
  }

  /** The next matches, or `undefined` if that needs another chunk, or there are no more. */
  next(): LocatedMatch[] | undefined {
    if (this.backlog !== undefined) this.takeFromBacklog(this.backlog);
    while (this.matches.length === 0 && this.windows.next()) this.advance();
    const { matches } = this;
    if (matches.length === 0) return undefined;
    this.matches = [];
    return matches;
  }

  private takeFromBacklog(backlog: readonly Backlog[]): void {
    const { length } = this.plan.queries;
    for (const entry of backlog) {
      for (; entry.taken < entry.codes.length; entry.taken++) {
        if (this.matches.length === BATCH_MATCHES) return;
        const code = entry.codes[entry.taken];
        this.matches.push(new RecordMatch(entry.scope, Math.floor(code / length), code % length) as LocatedMatch);
      }
    }
    this.backlog = undefined;
  }

  private addMatch(scope: StreamScope, record: number, queryIndex: number): void {
    if (this.matches.length < BATCH_MATCHES) {
      this.matches.push(new RecordMatch(scope, record, queryIndex) as LocatedMatch);
      return;
    }
    this.backlog ??= [];
    if (this.backlog.at(-1)?.scope !== scope) this.backlog.push({ scope, codes: [], taken: 0 });
    this.backlog[this.backlog.length - 1].codes.push(record * this.plan.queries.length + queryIndex);
  }

  private get isFinished(): boolean {
    return this.goal === "first" && this.count > 0;
  }

  private advance(): void {
    const { capture } = this;
    const captured = capture?.advance();
    if (captured !== undefined) {
      this.capture = undefined;
      this.walkCaptured(captured);
    }
    if (this.capture === undefined) this.readWindow(capture?.next ?? 0);
  }

  private readWindow(from: number): void {
    const { containers } = this;
    const { table } = this.windows;
    this.evaluation = new Evaluation(new Tree(table), 0, this.options?.limits);
    this.kept = undefined;
    for (let record = from; record < table.count && !this.isFinished; ) {
      const container = containers.length > 0 ? containers[containers.length - 1] : undefined;
      const kind = table.kind(record);
      const size = sizeOf(table.tag(record));
      if (kind === Kind.Close) containers.pop();
      else if (kind === Kind.Key) this.readKey(container as StreamedContainer, table, record);
      else {
        if (container?.isObject === false) this.startItem(container);
        if (size > 0) this.walkWhole(container, record);
        else if (!this.open(container, table, record)) return;
      }
      record += size || 1;
    }
    const { endsInToken, scanner } = this.windows;
    if (endsInToken && scanner.token === Token.String && scanner.tokenStart >= 0) this.startString(containers.at(-1));
  }

  private startItem(array: StreamedContainer): void {
    array.child = this.nextItemState(array);
    array.step = (array.step as number) + 1;
  }

  private nextItemState({ state, step }: StreamedContainer): DfaState {
    return this.dfa.step(state, this.dfa.alphabet.symbolOfIndex((step as number) + 1), this.evaluation);
  }

  /** Looks at a string that the window cuts. Unless it is captured, it is taken like any value where it ends. */
  private startString(parent: StreamedContainer | undefined): void {
    const isItem = parent?.isObject === false;
    if (!this.needsWhole(parent, isItem ? this.nextItemState(parent) : (parent?.child ?? this.dfa.start))) return;
    if (isItem) this.startItem(parent);
    this.capture = new StringCapture(this.windows);
  }

  private needsWhole(parent: StreamedContainer | undefined, state: DfaState): boolean {
    return (state.accepts.length > 0 && this.goal !== "count") || (parent?.state.hasFilter ?? this.plan.holdsRoot);
  }

  private readKey(container: StreamedContainer, table: Table, key: number): void {
    const { dfa } = this;
    const { state } = container;
    const symbol = state.readsKeys ? dfa.alphabet.symbolOfKey(table, key) : OTHER_KEY;
    const isValueHere = key + 1 < table.count && sizeOf(table.tag(key + 1)) > 0;
    container.step = isValueHere ? KEY_BEFORE : table.string(key);
    container.child = dfa.step(state, symbol, this.evaluation);
    if (state.takesFirst) container.state = dfa.afterKey(state, symbol);
  }

  /** Starts on a container that the window leaves open. False if it is being captured. */
  private open(parent: StreamedContainer | undefined, table: Table, record: number): boolean {
    const state = parent?.child ?? this.dfa.start;
    const isObject = table.kind(record) === Kind.Object;
    if (this.needsWhole(parent, state) || (state.needsLength && !isObject)) {
      this.capture = new Capture(this.windows, record);
      return false;
    }
    this.count += state.accepts.length;
    this.containers.push({
      state,
      path: parent && childPath(parent.path, parent.step),
      isObject,
      step: -1,
      child: state,
    });
    return true;
  }

  private walkCaptured(captured: Document): void {
    const { tree } = openSubject(captured, this.windows.settings);
    this.evaluation = new Evaluation(tree, 0, this.options?.limits);
    this.kept = tree.table;
    this.walkWhole(this.containers.at(-1), 0);
  }

  private walkWhole(parent: StreamedContainer | undefined, record: number): void {
    const { dfa, evaluation } = this;
    let state = parent?.child ?? dfa.start;
    this.root = record;
    this.scope = undefined;
    if (parent === undefined) evaluation.restart(record);
    // An array whose guards need its length is captured, so only filters can pass here.
    else if (parent.state.hasFilter) state = dfa.applyGuards(parent.state, state, evaluation, record, IN_OBJECT, 0);
    if (this.plan.reorders) this.evaluateInTurn(record);
    else walk(dfa, evaluation, record, state, this.visit);
  }

  private evaluateInTurn(root: number): void {
    this.plan.queries.some((query, index) => {
      const visit = (record: number): boolean => this.visit(record, [index]);
      if (query.syntax !== "regular") return query.evaluate(this.evaluation, root).some(visit);
      return walk(query.dfa, this.evaluation, root, query.dfa.start, visit);
    });
  }

  private readonly visit = (record: number, queries: readonly number[]): boolean => {
    this.count += queries.length;
    if (this.goal === "count") return false;
    if (this.scope === undefined) {
      const parent = this.containers.at(-1);
      this.kept ??= keepWindow(this.windows.table);
      this.scope = new StreamScope(this.kept, this.root, parent?.path, parent?.step);
    }
    for (const index of queries) this.addMatch(this.scope, record, index);
    return this.goal === "first";
  };
}
