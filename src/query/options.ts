import { choice, type Limits, type OptionTable } from "../diagnostic/index.js";
import { type ReadOptions, type ReadSettings, resolveReadOptions } from "../parse/index.js";
import { COMPILE_OPTIONS, type CompileOptions } from "./compile.js";
import type { QueryLimits } from "./evaluate/index.js";

/** `"rfc"` is RFC 9535's order, which may repeat a node. `"document"` gives each node once, in the order of the text. */
export type Order = "rfc" | "document";

/** How a query is read and run, and how its input is read. A compiled query keeps its own `CompileOptions`. */
export interface QueryOptions extends ReadOptions, CompileOptions {
  /** Default `"rfc"` in memory and `"document"` on a stream. Syntaxes other than JSONPath have only document order. */
  readonly order?: Order;
  /** The limits on the input, and those on the query's work. */
  readonly limits?: Limits & QueryLimits;
}

/** How a query runs on a stream. */
export interface QueryStreamOptions extends QueryOptions {
  /** Stops the work with the signal's reason, and releases the source. */
  readonly signal?: AbortSignal;
  /** Take any number of documents one after another, as in JSON Lines, and query each. Default false. */
  readonly many?: boolean;
}

const QUERY_OPTIONS: OptionTable<QueryStreamOptions, Omit<ReadOptions, "limits"> & CompileOptions> = {
  order: "any",
  limits: { maxNodes: "any", maxSteps: "any" } satisfies OptionTable<QueryLimits>,
  signal: "signal",
  many: "boolean",
};

/** Checks a query's options, and gives those for reading its input. */
export function resolveQueryOptions(options: QueryOptions | undefined): ReadSettings {
  return resolveReadOptions(options, COMPILE_OPTIONS, QUERY_OPTIONS);
}

export function orderOf(options: QueryOptions | undefined, usual: Order): Order {
  return choice("order", options?.order ?? usual, ["rfc", "document"]);
}
