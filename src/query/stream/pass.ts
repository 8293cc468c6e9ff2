/**
 * One pass of a machine over a stream's windows.
 *
 * A value that lies whole in a window is walked there, like any tree. A container that a window leaves open becomes a
 * frame, and its children are taken as they come. It is captured instead, and walked when it closes, only if something
 * needs all of it: it is a match, it is a filter's candidate, or its items are counted from the end. A string that a window
 * cuts is likewise captured only if it is needed.
 */
import { Kind, sizeOf, type Table } from "../../codemap/index.js";
import { type Document, openSubject, Token } from "../../parse/index.js";
import type { Step } from "../../path/index.js";
import { Capture } from "../../stream/capture.js";
import type { Stage } from "../../stream/sources.js";
import { Hold, Windows } from "../../stream/windows.js";
import { Tree } from "../../value/index.js";
import { IN_OBJECT, type Machine, OTHER_KEY, type State, walk } from "../automaton/index.js";
import { Run } from "../evaluate/index.js";
import { type LocatedMatch, RecordMatch } from "../match.js";
import type { QueryStreamOptions } from "../options.js";
import { extend, KEY_BEFORE, keepWindow, Piece, type Trail } from "./piece.js";
import type { Plan } from "./plan.js";
import { StringCapture } from "./string-capture.js";

/** A container that is open. */
interface Frame {
  state: State;
  readonly trail: Trail | undefined;
  readonly isObject: boolean;
  /** The latest child's index, or its key if that was in an earlier window, or else `KEY_BEFORE`. */
  step: Step;
  /** The latest child's state, guards aside. */
  child: State;
}

/** What a pass is for. One that counts makes no matches, and one for the first ends there. */
export type Goal = "matches" | "count" | "first";

export class Pass implements Stage<LocatedMatch[]> {
  count = 0;
  private matches: LocatedMatch[] = [];
  private readonly windows: Windows;
  private readonly machine: Machine;
  private readonly frames: Frame[] = [];
  private capture: Capture | StringCapture | undefined = undefined;
  /** The run over the window, or over a captured value, and a table of it that matches can keep. */
  private run: Run;
  private kept: Table | undefined = undefined;
  /** The whole value that is being walked, and its scope once it has a match. */
  private root = 0;
  private piece: Piece | undefined = undefined;

  constructor(
    private readonly plan: Plan,
    private readonly goal: Goal,
    private readonly options: QueryStreamOptions | undefined,
  ) {
    this.machine = plan.machine;
    const hold = goal !== "count" || plan.holdsRoot || plan.machine.hasGuards ? Hold.AllButStrings : Hold.Keys;
    this.windows = new Windows(plan.settings, hold, options?.many === true);
    this.run = new Run(new Tree(this.windows.table), 0, options?.limits);
  }

  get input(): Windows {
    return this.windows;
  }

  /** The matches of the next window that has some, or `undefined` if that needs another chunk, or there is no more. */
  next(): LocatedMatch[] | undefined {
    while (this.matches.length === 0 && this.windows.next()) this.advance();
    const { matches } = this;
    if (matches.length === 0) return undefined;
    this.matches = [];
    return matches;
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
    const { frames } = this;
    const { table } = this.windows;
    this.run = new Run(new Tree(table), 0, this.options?.limits);
    this.kept = undefined;
    for (let record = from; record < table.count && !this.isFinished; ) {
      const frame = frames.length > 0 ? frames[frames.length - 1] : undefined;
      const kind = table.kind(record);
      const size = sizeOf(table.tag(record));
      if (kind === Kind.Close) frames.pop();
      else if (kind === Kind.Key) this.readKey(frame as Frame, table, record);
      else {
        if (frame?.isObject === false) this.startItem(frame);
        if (size > 0) this.walkWhole(frame, record);
        else if (!this.open(frame, table, record)) return;
      }
      record += size || 1;
    }
    const { endsInToken, scanner } = this.windows;
    if (endsInToken && scanner.token === Token.String && scanner.tokenStart >= 0) this.startString(frames.at(-1));
  }

  private startItem(array: Frame): void {
    array.child = this.nextItemState(array);
    array.step = (array.step as number) + 1;
  }

  private nextItemState({ state, step }: Frame): State {
    return this.machine.step(state, this.machine.alphabet.ofIndex((step as number) + 1), this.run);
  }

  /** Looks at a string that the window cuts. Unless it is captured, it is taken like any value where it ends. */
  private startString(parent: Frame | undefined): void {
    const isItem = parent?.isObject === false;
    if (!this.needsWhole(parent, isItem ? this.nextItemState(parent) : (parent?.child ?? this.machine.start))) return;
    if (isItem) this.startItem(parent);
    this.capture = new StringCapture(this.windows);
  }

  private needsWhole(parent: Frame | undefined, state: State): boolean {
    return (state.accepts.length > 0 && this.goal !== "count") || (parent?.state.hasFilter ?? this.plan.holdsRoot);
  }

  private readKey(frame: Frame, table: Table, key: number): void {
    const { machine } = this;
    const { state } = frame;
    const symbol = state.readsKeys ? machine.alphabet.ofKey(table, key) : OTHER_KEY;
    const isValueHere = key + 1 < table.count && sizeOf(table.tag(key + 1)) > 0;
    frame.step = isValueHere ? KEY_BEFORE : table.string(key);
    frame.child = machine.step(state, symbol, this.run);
    if (state.takesFirst) frame.state = machine.past(state, symbol);
  }

  /** Starts on a container that the window leaves open. False if it is being captured. */
  private open(parent: Frame | undefined, table: Table, record: number): boolean {
    const state = parent?.child ?? this.machine.start;
    const isObject = table.kind(record) === Kind.Object;
    if (this.needsWhole(parent, state) || (state.needsLength && !isObject)) {
      this.capture = new Capture(this.windows, record);
      return false;
    }
    this.count += state.accepts.length;
    this.frames.push({ state, trail: parent && extend(parent.trail, parent.step), isObject, step: -1, child: state });
    return true;
  }

  private walkCaptured(captured: Document): void {
    const { tree } = openSubject(captured, this.windows.settings);
    this.run = new Run(tree, 0, this.options?.limits);
    this.kept = tree.table;
    this.walkWhole(this.frames.at(-1), 0);
  }

  private walkWhole(parent: Frame | undefined, record: number): void {
    const { machine, run } = this;
    let state = parent?.child ?? machine.start;
    this.root = record;
    this.piece = undefined;
    if (parent === undefined) run.restart(record);
    // An array whose guards need its length is captured, so only filters can pass here.
    else if (parent.state.hasFilter) state = machine.guarded(parent.state, state, run, record, IN_OBJECT, 0);
    if (this.plan.reorders) this.evaluateInTurn(record);
    else walk(machine, run, record, state, this.visit);
  }

  private evaluateInTurn(root: number): void {
    this.plan.queries.some((query, index) => {
      const visit = (record: number): boolean => this.visit(record, [index]);
      if (query.syntax !== "regular") return query.evaluate(this.run, root).some(visit);
      return walk(query.machine, this.run, root, query.machine.start, visit);
    });
  }

  private readonly visit = (record: number, queries: readonly number[]): boolean => {
    this.count += queries.length;
    if (this.goal === "count") return false;
    if (this.piece === undefined) {
      const parent = this.frames.at(-1);
      this.kept ??= keepWindow(this.windows.table);
      this.piece = new Piece(this.kept, this.root, parent?.trail, parent?.step);
    }
    for (const index of queries) this.matches.push(new RecordMatch(this.piece, record, index) as LocatedMatch);
    return this.goal === "first";
  };
}
