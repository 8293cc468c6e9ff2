import type { ParseStep, TokenReader } from "../reader.js";
import type { CandidateSource, RepairCandidate } from "./candidate.js";
import { keystrokes } from "./keystrokes.js";
import { omissions } from "./omissions.js";
import { phrases } from "./phrases.js";
import { quotes } from "./quotes.js";
import { isDocument, preamble } from "./surroundings.js";

export type { RepairCandidate } from "./candidate.js";
export { fallback, isAtEnd } from "./fallback.js";
export { bareValue } from "./phrases.js";

const SOURCES: readonly CandidateSource[] = [omissions, quotes, keystrokes, phrases, preamble];

/** Every slip that could have been made at a step's token, or just before it. */
export function candidatesAt(reader: TokenReader, step: ParseStep): RepairCandidate[] {
  if (isDocument(reader, step)) return [];
  return SOURCES.flatMap((source) => source(reader, step));
}
