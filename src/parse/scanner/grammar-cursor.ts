import { JsonDataError, JsonLimitError, quoted } from "../../diagnostic/index.js";
import { tooDeep } from "./messages.js";
import { OpenPath } from "./open-path.js";
import { afterValue, Expect, expectation, Terminal, transition } from "./transitions.js";

function describeCall(terminal: Terminal, key: string): string {
  if (terminal === Terminal.Key) return `the key ${quoted(key)}`;
  if (terminal === Terminal.CloseArray) return "endArray()";
  return terminal === Terminal.CloseObject ? "endObject()" : "a value";
}

/**
 * A place in the grammar, for tokens that come from calls and not from a text. Commas and colons are implied, so between
 * two members it stands where it stood before the first.
 */
export class GrammarCursor {
  private expect = Expect.Root;
  private readonly path = new OpenPath();
  private inObject = false;

  constructor(private readonly maxDepth: number) {}

  /** The number of open containers. */
  get depth(): number {
    return this.path.steps.length;
  }

  /** Whether the root value has ended. */
  get isComplete(): boolean {
    return this.expect === Expect.End;
  }

  /** The pointer of the value that is due, or else of the object that awaits a key. */
  get pointer(): string {
    return this.path.pointer(this.expect);
  }

  /** Throws if a token may not come next. It changes nothing. */
  check(terminal: Terminal, key = ""): void {
    if (transition(this.expect, terminal, this.inObject) === undefined) {
      throw this.unexpected("misplaced-token", describeCall(terminal, key));
    }
    if ((terminal === Terminal.OpenArray || terminal === Terminal.OpenObject) && this.depth >= this.maxDepth) {
      throw new JsonLimitError({ code: "max-depth", message: tooDeep(this.maxDepth), pointer: this.pointer });
    }
  }

  /** Throws unless the root value has ended. */
  checkEnd(): void {
    if (!this.isComplete) throw this.unexpected("unexpected-end", "the end of the output");
  }

  /** Moves past a token that `check` allows. */
  advance(terminal: Terminal, key = ""): void {
    const { steps } = this.path;
    const next = transition(this.expect, terminal, this.inObject) as Expect;
    if (terminal === Terminal.Key) steps[steps.length - 1] = key;
    else if (terminal === Terminal.CloseArray || terminal === Terminal.CloseObject) steps.pop();
    else if (this.expect === Expect.FirstItem) (steps[steps.length - 1] as number)++;
    if (next === Expect.FirstKey || next === Expect.FirstItem) steps.push(next === Expect.FirstKey ? "" : -1);
    this.inObject = steps.length > 0 && typeof steps[steps.length - 1] === "string";

    if (next === Expect.Colon) this.expect = Expect.Value;
    else if (afterValue(steps.length) === Expect.End) this.expect = Expect.End;
    else this.expect = this.inObject ? Expect.FirstKey : Expect.FirstItem;
  }

  private unexpected(code: string, found: string): JsonDataError {
    const expected = expectation(this.expect, this.inObject ? "endObject()" : "endArray()");
    return new JsonDataError({ code, message: `Found ${found}, expected ${expected}`, pointer: this.pointer });
  }
}
