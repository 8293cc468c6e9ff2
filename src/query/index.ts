// The `jsonspan/query` entry point.
export type { ChunkSource } from "../stream/sources.js";
export type { Automaton, AutomatonState, Transition } from "./automaton/index.js";
export { type NodeSelector, select } from "./chain/node-selector.js";
export { type CompileOptions, compile, compileKey, Query, type QuerySource } from "./compile.js";
export type { QueryLimits } from "./evaluate/index.js";
export { extract } from "./extract.js";
export type { LocatedMatch, Match } from "./match.js";
export type { Expression, Segment, Selector, Syntax } from "./model.js";
export type { Order, QueryOptions, QueryStreamOptions } from "./options.js";
export { Path, type PathRange, type PathStep } from "./path.js";
export { query, queryCount, queryEach, queryFirst, queryOffsets, querySpans } from "./query.js";
export { type MatchStream, queryStream } from "./stream/query-stream.js";
