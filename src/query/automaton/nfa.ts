// Thompson's construction: queries as one nondeterministic automaton whose edges are selectors.
import type { QueryPattern, Segment } from "../model.js";
import type { EdgeLabel } from "./alphabet.js";

export interface Edge extends EdgeLabel {
  readonly target: number;
}

interface NfaState {
  readonly edges: Edge[];
  /** The states that are reached from here without reading a key or index. */
  readonly epsilons: number[];
  /** The query that ends here, or -1. */
  accepts: number;
}

export class Nfa {
  /** The first is the start. */
  readonly nfaStates: NfaState[] = [];

  constructor(patterns: readonly QueryPattern[]) {
    const start = this.add();
    patterns.forEach(({ segments, ignoreCase }, index) => {
      const end = this.sequence(segments, this.after(start), ignoreCase);
      this.nfaStates[this.after(end)].accepts = index;
    });
  }

  /** The epsilon closure of some states, in order. A state that has only epsilon edges is left out. */
  closure(from: readonly number[]): number[] {
    const reached = new Set(from);
    for (const nfaState of reached) for (const next of this.nfaStates[nfaState].epsilons) reached.add(next);
    const matters = (nfaState: number): boolean =>
      this.nfaStates[nfaState].edges.length > 0 || this.nfaStates[nfaState].accepts >= 0;
    return [...reached].filter(matters).sort((a, b) => a - b);
  }

  private sequence(segments: readonly Segment[], from: number, ignoreCase: boolean): number {
    return segments.reduce((nfaState, segment) => this.segment(segment, this.after(nfaState), ignoreCase), from);
  }

  /** Builds a segment from a state of its own, and gives the state where it ends. */
  private segment(segment: Segment, from: number, ignoreCase: boolean): number {
    const end = this.add();
    const { edges, epsilons } = this.nfaStates[from];
    if (segment.kind === "choice") {
      for (const option of segment.options) this.nfaStates[this.sequence(option, from, ignoreCase)].epsilons.push(end);
    } else if ("segments" in segment) {
      epsilons.push(end);
      this.nfaStates[this.sequence(segment.segments, from, ignoreCase)].epsilons.push(
        segment.kind === "repeat" ? from : end,
      );
    } else {
      for (const selector of segment.selectors) edges.push({ selector, ignoreCase, target: end });
      if (segment.kind === "descendant") edges.push({ selector: { kind: "wildcard" }, ignoreCase, target: from });
    }
    return end;
  }

  private after(nfaState: number): number {
    const next = this.add();
    this.nfaStates[nfaState].epsilons.push(next);
    return next;
  }

  private add(): number {
    return this.nfaStates.push({ edges: [], epsilons: [], accepts: -1 }) - 1;
  }
}
