import { parse } from "jsonspan";
import type { Comparison } from "./report.js";

/** `parse(string)` beside another parser. */
export function parseAgainst(against: string, peer: (text: string) => unknown): Comparison {
  return {
    work: "`parse(string)`",
    against,
    prepare: ({ text }) => ({ ours: () => parse(text), theirs: () => peer(text) }),
  };
}
