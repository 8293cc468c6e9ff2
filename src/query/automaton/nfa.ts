// Thompson's construction: queries as one nondeterministic automaton whose edges are selectors.
import type { Pattern, Segment } from "../model.js";
import type { Label } from "./alphabet.js";

export interface Edge extends Label {
  readonly target: number;
}

/** A place in a query. */
interface Place {
  readonly edges: Edge[];
  /** The places that are reached from here without a step. */
  readonly skips: number[];
  /** The query that ends here, or -1. */
  accepts: number;
}

export class Nfa {
  /** The first is the start. */
  readonly places: Place[] = [];

  constructor(patterns: readonly Pattern[]) {
    const start = this.add();
    patterns.forEach(({ segments, ignoreCase }, index) => {
      const end = this.sequence(segments, this.after(start), ignoreCase);
      this.places[this.after(end)].accepts = index;
    });
  }

  /** The places reached from some others without a step, in order, less those that only lead on. */
  closure(from: readonly number[]): number[] {
    const reached = new Set(from);
    for (const place of reached) for (const next of this.places[place].skips) reached.add(next);
    const matters = (place: number): boolean => this.places[place].edges.length > 0 || this.places[place].accepts >= 0;
    return [...reached].filter(matters).sort((a, b) => a - b);
  }

  private sequence(segments: readonly Segment[], from: number, ignoreCase: boolean): number {
    return segments.reduce((place, segment) => this.segment(segment, this.after(place), ignoreCase), from);
  }

  /** Builds a segment from a place of its own, and gives the place where it ends. */
  private segment(segment: Segment, from: number, ignoreCase: boolean): number {
    const end = this.add();
    const { edges, skips } = this.places[from];
    if (segment.kind === "choice") {
      for (const option of segment.options) this.places[this.sequence(option, from, ignoreCase)].skips.push(end);
    } else if ("segments" in segment) {
      skips.push(end);
      this.places[this.sequence(segment.segments, from, ignoreCase)].skips.push(segment.kind === "repeat" ? from : end);
    } else {
      for (const selector of segment.selectors) edges.push({ selector, ignoreCase, target: end });
      if (segment.kind === "descendant") edges.push({ selector: { kind: "wildcard" }, ignoreCase, target: from });
    }
    return end;
  }

  private after(place: number): number {
    const next = this.add();
    this.places[place].skips.push(next);
    return next;
  }

  private add(): number {
    return this.places.push({ edges: [], skips: [], accepts: -1 }) - 1;
  }
}
