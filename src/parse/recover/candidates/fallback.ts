// The plainest candidate for each way in which the grammar can fail. The grammar always takes it, so recovery ends on
// any text, even when there is no time left to search.
import { Expect, expectsKey, expectsValue, skipWhitespace } from "../../scanner/index.js";
import { Cost } from "../costs.js";
import { closerOf, type ParseStep, type TokenReader } from "../reader.js";
import { asGuess, edit, point, type Slip } from "../slip.js";
import { contentOf, inserted, isCloser, type Lexeme, startsValue } from "../tokens.js";
import { missingSeparator, mistyped, stray, trailingComma, unexpected } from "../wording.js";
import type { RepairCandidate } from "./candidate.js";
import { missingEnd } from "./quotes.js";
import { trailer } from "./surroundings.js";

/** What other languages have in place of each separator. */
const HABITS = { ",": [";", "，"], ":": ["=", "=>", "："] };

/** Whether a step is the last of a text that ends too soon, in a string or between tokens. cut-off.ts takes it from there. */
export function isAtEnd({ text }: TokenReader, { state, token }: ParseStep): boolean {
  if (token.kind !== "unclosed") return token.kind === "end";
  return state.expect < Expect.Colon && skipWhitespace(text, token.end) === text.length;
}

/** The candidate for a step that the grammar refused, and that is not at the end. */
export function fallback(reader: TokenReader, step: ParseStep): RepairCandidate {
  const { text } = reader;
  const { state, token } = step;
  const { expect, container, last } = state;
  if (expect === Expect.End) return trailer(reader, step);
  const meant = expect === Expect.Next ? "," : expect === Expect.Colon ? ":" : undefined;
  if (meant !== undefined && token.kind === "symbols" && HABITS[meant].includes(contentOf(text, token))) {
    const slip = (): Slip => mistyped(text, state, token, meant);
    return { cost: Cost.Habit, tokens: [{ ...token, kind: meant }], resume: token.end, slip };
  }
  if (meant !== undefined && (startsValue(token) || token.kind === "(")) {
    const cost = meant === "," ? Cost.MissingComma : Cost.Omitted;
    const slip = (): Slip => missingSeparator(text, state, token);
    return { cost, tokens: [inserted(meant, last.end)], resume: state.at, slip };
  }
  if (token.kind === "unclosed") return doubtful(missingEnd(reader, step, point(token.end), Cost.Gap));
  const asIfAfterValue = { ...state, expect: Expect.Next, last: inserted("word", last.end) };
  const closes = container !== undefined && isCloser(token.kind) && reader.step(asIfAfterValue, token) !== undefined;
  if (closes && last.kind === "," && last.end > last.start) {
    const slip = (): Slip => trailingComma(last, container.isObject);
    return { cost: Cost.TrailingComma, from: asIfAfterValue, tokens: [], resume: state.at, slip };
  }
  const gap = missingPart(text, step, closes);
  if (gap !== undefined) return gap;
  if (container !== undefined && expect === Expect.Next && isCloser(token.kind)) {
    const closer = closerOf(container);
    const slip = (): Slip => asGuess(mistyped(text, state, token, closer));
    return { cost: Cost.Gap, tokens: [{ ...token, kind: closer }], resume: token.end, slip };
  }
  const skip = { cost: Cost.Omitted, tokens: [], resume: token.end, slip: () => stray(text, state, token) };
  return token.kind === "," ? skip : doubtful({ ...skip, cost: Cost.Skipped });
}

function doubtful(candidate: RepairCandidate): RepairCandidate {
  return { ...candidate, slip: () => asGuess(candidate.slip()) };
}

/** A key or a value is missing. The tree gets `""` or `null` for it. */
function missingPart(text: string, { state, token }: ParseStep, closes: boolean): RepairCandidate | undefined {
  const { expect, last } = state;
  const [key, colon, value] = [
    inserted("string", last.end, ""),
    inserted(":", last.end),
    inserted("word", last.end, "null"),
  ];
  const filling = (filler: string, ...tokens: Lexeme[]): RepairCandidate => ({
    cost: Cost.Gap,
    tokens,
    resume: state.at,
    slip: () =>
      asGuess({
        code: tokens[0] === key ? "missing-key" : "missing-value",
        message: unexpected(text, state, token),
        start: token.start,
        end: token.end,
        edits: [edit(last.end, last.end, filler)],
        fix: tokens[0] === key ? "Insert an empty key" : "Insert null",
      }),
  });
  if (expect === Expect.Colon && (closes || token.kind === ",")) return filling(":null", colon, value);
  if (expectsValue(expect) && (closes || (expect === Expect.Value && token.kind === ",")))
    return filling("null", value);
  if (!expectsKey(expect)) return undefined;
  if (token.kind === ":") return filling('""', key);
  return closes || startsValue(token) ? filling('"":', key, colon) : undefined;
}
