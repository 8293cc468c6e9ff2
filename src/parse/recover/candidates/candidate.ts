import type { ParseStep, State, TokenReader } from "../reader.js";
import type { Slip } from "../slip.js";
import type { Lexeme } from "../tokens.js";

/** One account of why the grammar failed: some tokens to read in place of a stretch of the text. */
export interface RepairCandidate {
  readonly cost: number;
  readonly tokens: readonly Lexeme[];
  /** Where the text is read on. The stretch starts at the step that the candidate is for. */
  readonly resume: number;
  /** The state to read the tokens in, if the candidate rewrites what came before the step. */
  readonly from?: State;
  /** Worded only if the candidate is chosen, or nearly is. */
  slip(): Slip;
}

/** Lists the candidates of one kind that start at a step's token. The grammar may yet refuse them. */
export type CandidateSource = (reader: TokenReader, step: ParseStep) => RepairCandidate[];

/** A candidate that reads the text from `start` to `end` as one string with this content. */
export function asString(start: number, end: number, content: string, cost: number, slip: () => Slip): RepairCandidate {
  return { cost, tokens: [{ kind: "string", start, end, content }], resume: end, slip };
}
