import type { Diagnostic, Input, ReadOptions } from "../../index.js";
import type { Framing } from "../files/index.js";

/** The text that a diagnostic points into. */
export interface Origin {
  readonly name: string;
  /** Missing where the input was streamed, and so is gone. */
  readonly text?: Input;
  readonly options?: ReadOptions;
  readonly framing?: Framing;
}

/** Prints diagnostics as they are found. */
export interface Reporter {
  report(origin: Origin, diagnostic: Diagnostic): void;
  /** Closes the report, if its format has an end. */
  finish?(): void;
}
