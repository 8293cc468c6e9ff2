import { RE2JS } from "re2js";
import { translate } from "./iregexp.js";
import type { Run } from "./run.js";

/** A document can supply the patterns, so only this many are kept. */
const KEPT = 64;
/** What compiling a pattern costs, in steps for each unit of its size. */
const COMPILE_STEPS = 20;

/** The compiled patterns of one call to `match` or `search`. Matching takes time linear in the text. */
export class RegexpCache {
  private readonly compiled = new Map<string, RE2JS | undefined>();

  constructor(private readonly isWhole: boolean) {}

  /** A pattern that is not an I-Regexp matches nothing (RFC 9535, section 2.4.6). */
  test(run: Run, pattern: string, text: string): boolean {
    if (!this.compiled.has(pattern)) this.compile(run, pattern);
    const regexp = this.compiled.get(pattern);
    return regexp !== undefined && (this.isWhole ? regexp.testExact(text) : regexp.test(text));
  }

  private compile(run: Run, pattern: string): void {
    const piece = translate(pattern);
    run.spend(COMPILE_STEPS * (piece?.size ?? 0));
    if (this.compiled.size >= KEPT) this.compiled.clear();
    this.compiled.set(pattern, piece && RE2JS.compile(piece.text));
  }
}
