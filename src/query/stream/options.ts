import type { QueryOptions } from "../options.js";

/** How a query runs on a stream. */
export interface QueryStreamOptions extends QueryOptions {
  /** Stops the work with the signal's reason, and releases the source. */
  readonly signal?: AbortSignal;
  /** Take any number of documents one after another, as in JSON Lines, and query each. Default false. */
  readonly many?: boolean;
}
