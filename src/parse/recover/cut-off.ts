// The slips of a text that ends too soon.
import type { TextEdit } from "../../source/index.js";
import { Expect, expectsKey } from "../scanner/index.js";
import { closerOf, depthOf, type OpenBracket, type ParseStep, type State, type TokenReader } from "./reader.js";
import { asGuess, edit, likeliestFix, point, type Slip } from "./slip.js";
import { quoteFor, requote } from "./strings.js";
import { inserted } from "./tokens.js";
import { expectedIn, missingCloser } from "./wording.js";

/** A text that ends with more brackets open than this was cut off, whatever its indentation says. */
const MOST_FORGOTTEN = 8;

/**
 * Whether a text stops after a whole member, so that closing brackets may be all that it lacks. A number at the very
 * end is not known to be whole: `12` may be what is left of `1250`.
 */
function endsAfterMember({ text }: TokenReader, { state: { expect, last }, token }: ParseStep): boolean {
  if (token.kind !== "end" || (last.kind === "word" && last.end === text.length && /\d$/.test(text))) return false;
  return expect === Expect.Next || expect === Expect.FirstItem || expect === Expect.FirstKey;
}

export function lacksOnlyLastCloser(reader: TokenReader, step: ParseStep): boolean {
  return depthOf(step.state) === 1 && endsAfterMember(reader, step);
}

/** How a text ends too soon. */
export interface Ending {
  /** The closing brackets that it may only have forgotten, innermost first. */
  readonly closers: readonly Slip[];
  /** The one slip to report in their place, unless all but one of them are found a surer place further back. */
  readonly cutOff: Slip;
}

/** `unfinished` is the slip of a word or comment that reaches the end. It is no mistake of its own. */
export function ending(reader: TokenReader, step: ParseStep, unfinished: Slip | undefined): Ending {
  const { state } = step;
  const whole = cutOff(reader, step);
  if (unfinished !== undefined) {
    const edits = [...completion(reader.text, unfinished), ...whole.edits];
    const suggestions = [{ title: whole.suggestions?.[0].title as string, edits }];
    return { closers: [], cutOff: { ...whole, edits: [...unfinished.edits, ...whole.edits], suggestions } };
  }
  const closers: Slip[] = [];
  if (endsAfterMember(reader, step) && depthOf(state) <= MOST_FORGOTTEN) {
    const { end } = state.last;
    for (const container of openContainers(state)) {
      const slip = missingCloser(reader.source, container.opener.start, container.isObject, end);
      // Several must meet at one place to keep their order.
      closers.push(depthOf(state) === 1 ? slip : { ...slip, edits: [edit(end, end, closerOf(container))] });
    }
  }
  return { closers, cutOff: whole };
}

/** The edits that finish half a literal or number. */
function completion(text: string, unfinished: Slip): readonly TextEdit[] {
  const { start, end } = unfinished;
  const word = text.slice(start, end);
  const literal = ["true", "false", "null"].find((each) => each.startsWith(word));
  const scalar = literal ?? (word === "-" ? "null" : /^-?(?:0|[1-9]\d*)(?:\.\d+)?(?=\.$|[eE][-+]?$)/.exec(word)?.[0]);
  return scalar === undefined ? (likeliestFix(unfinished) ?? unfinished).edits : [edit(start, end, scalar)];
}

function* openContainers(state: State): Generator<OpenBracket> {
  for (let { container } = state; container !== undefined; container = container.outer.container) yield container;
}

/** The slip of a text that stops short. Its edits end the last member, and close whatever is open. */
function cutOff(reader: TokenReader, { state, token }: ParseStep): Slip {
  const { text } = reader;
  const { last, expect, container } = state;
  const isString = token.kind === "unclosed";
  const edits: TextEdit[] = [];
  let rest = "";
  if (isString) {
    const { start, end } = token;
    const halfEscape =
      /(?<!\\)(?:\\\\)*(\\(?:u[\da-f]{0,3})?)$/i.exec(text.slice(Math.max(start, end - 64), end))?.[1] ?? "";
    edits.push(
      ...requote(
        reader,
        { start, end: start + 1 },
        { start: end - halfEscape.length, end },
        quoteFor(reader, text[start]),
      ),
    );
    rest = expectsKey(expect) ? ":null" : "";
  } else if (last.kind === "," && last.end > last.start) edits.push(edit(last.start, last.end));
  else if (last.kind === ",") rest = expectsKey(expect) ? '"":null' : "null";
  else rest = expect === Expect.Colon ? ":null" : expect === Expect.Value ? "null" : "";
  for (const open of openContainers(state)) rest += closerOf(open);
  const place = isString ? token.end : last.end;
  const expected = isString ? "the string's closing quote" : expectedIn(state);
  return asGuess({
    code: "unexpected-end",
    message: `Found the end of the input, expected ${expected}; the text looks cut off`,
    ...point(text.length),
    edits: edits.concat(edit(place, place, rest)),
    fix: "Close what is open",
    opener: isString ? token.start : container?.opener.start,
  });
}

/** The slip at which recovery gives up, after `most` others. Its edits cut the text off there. */
export function tooManySlips(reader: TokenReader, { state, token }: ParseStep, most: number): Slip {
  const { edits } = cutOff(reader, { state, token: inserted("end", state.at) });
  const message = `Found more than ${most} errors, and read no further; raise limits.maxDiagnostics to go on`;
  const closers = state.expect === Expect.Root ? "null" : edits[edits.length - 1].text;
  // The line break ends any comment before it.
  const rest = edit(token.start, reader.text.length, `\n${closers}`);
  return { code: "max-diagnostics", message, ...point(token.start), edits: edits.with(-1, rest) };
}
