import { choice, type Limits } from "../diagnostic/index.js";
import type { ReadOptions } from "../parse/index.js";
import type { CompileOptions } from "./compile.js";
import type { QueryLimits } from "./evaluate/index.js";

/** `"rfc"` is RFC 9535's order, which may repeat a node. `"document"` gives each node once, in the order of the text. */
export type Order = "rfc" | "document";

/** How a query is read and run, and how its input is read. A compiled query keeps its own `CompileOptions`. */
export interface QueryOptions extends ReadOptions, CompileOptions {
  /** Default `"rfc"` in memory and `"document"` on a stream. Syntaxes other than JSONPath have only document order. */
  readonly order?: Order;
  readonly limits?: Limits & QueryLimits;
}

export function orderOf(options: QueryOptions | undefined, usual: Order): Order {
  return choice("order", options?.order ?? usual, ["rfc", "document"]);
}
