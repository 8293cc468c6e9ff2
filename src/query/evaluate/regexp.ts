import { RE2JS } from "re2js";
import type { Evaluation } from "./evaluation.js";
import { translate } from "./iregexp.js";

/** A document can supply the patterns, so only this many are kept. */
const KEPT = 64;
/** What compiling a pattern costs, in steps for each unit of its size. */
const COMPILE_STEPS = 20;

/** The compiled patterns of one call to `match` or `search`. Matching takes time linear in the text. */
export class RegexpCache {
  private readonly compiled = new Map<string, RE2JS | undefined>();

  constructor(private readonly isWhole: boolean) {}

  /** A pattern that is not an I-Regexp matches nothing (RFC 9535, section 2.4.6). */
  test(evaluation: Evaluation, pattern: string, text: string): boolean {
    if (!this.compiled.has(pattern)) this.compile(evaluation, pattern);
    const regexp = this.compiled.get(pattern);
    return regexp !== undefined && (this.isWhole ? regexp.testExact(text) : regexp.test(text));
  }

  private compile(evaluation: Evaluation, pattern: string): void {
    const translation = translate(pattern);
    evaluation.countSteps(COMPILE_STEPS * (translation?.size ?? 0));
    if (this.compiled.size >= KEPT) this.compiled.clear();
    this.compiled.set(pattern, translation && RE2JS.compile(translation.text));
  }
}
