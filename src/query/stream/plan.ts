import type { ReadSettings } from "../../parse/index.js";
import { Machine } from "../automaton/index.js";
import { type Query, type QuerySource, toQuery } from "../compile.js";
import { orderOf, type QueryOptions, resolveQueryOptions } from "../options.js";

/** How some queries run on a stream. */
export class Plan {
  readonly settings: ReadSettings;
  readonly queries: readonly Query[];
  readonly machine: Machine;
  /** Whether the queries run one after another on the whole root, to give the RFC's order. */
  readonly reorders: boolean;
  /** Whether the whole root must be in memory. */
  readonly holdsRoot: boolean;

  constructor(sources: QuerySource | readonly QuerySource[], options: QueryOptions | undefined) {
    this.settings = resolveQueryOptions(options);
    const queries = [sources].flat().map((source) => toQuery(source, options));
    this.queries = queries;
    this.machine = queries.length === 1 ? queries[0].machine : new Machine(queries);
    this.reorders = orderOf(options, "document") === "rfc" && queries.some((query) => query.reorders);
    this.holdsRoot = this.reorders || queries.some((query) => query.readsRoot);
  }
}
