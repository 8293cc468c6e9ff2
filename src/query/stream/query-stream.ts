import type { InputLike } from "../../source/index.js";
import { ChunkReader, type ChunkSource, releasing, resultsOf } from "../../stream/sources.js";
import type { QuerySource } from "../compile.js";
import type { LocatedMatch } from "../match.js";
import type { QueryOptions, QueryStreamOptions } from "../options.js";
import { type StreamGoal, StreamMatcher, StreamPlan } from "./stream-matcher.js";

/** The matches in a stream. Use one of its forms, once. Stopping early releases the source, and leaves the rest unread. */
export interface MatchStream extends AsyncIterable<LocatedMatch> {
  /** The same matches a few thousand at a time, which saves an `await` for each. No list is empty. */
  batches(): AsyncIterable<LocatedMatch[]>;
  /** The number of matches. It makes no node, and does not hold a match in memory. */
  count(): Promise<number>;
  /** The first match, or `undefined`. It stops reading there, so **the input after the match is not validated**. */
  first(): Promise<LocatedMatch | undefined>;
}

/**
 * Runs a query, or several in one pass, over chunks of any total size. Matches come in document order, each once.
 *
 * It holds only the current match, or a filter's current candidate. An array that is indexed from its end is held whole.
 * So is the document, for a filter that mentions `$` and for an RFC order that differs from the document's. Whatever is
 * held must fit `limits.maxBytes`. Matches that come before an error in the input are given before it is thrown.
 *
 * @throws {JsonQueryError} At once, for a malformed query.
 */
export function queryStream(
  source: ChunkSource,
  queries: QuerySource | readonly QuerySource[],
  options?: QueryStreamOptions,
): MatchStream {
  const plan = new StreamPlan(queries, options);
  const start = (goal: StreamGoal): StreamMatcher => new StreamMatcher(plan, goal, options);
  // The first reader is made now, so that an abort releases the source before any form has been chosen.
  let unused: ChunkReader | undefined = new ChunkReader(source, options?.signal);
  const takeReader = (): ChunkReader => {
    const reader = unused ?? new ChunkReader(source, options?.signal);
    unused = undefined;
    return reader;
  };
  return {
    batches() {
      const reader = takeReader();
      return releasing(reader, resultsOf(reader, start("matches")));
    },
    async count() {
      const matcher = start("count");
      await resultsOf(takeReader(), matcher).next();
      return matcher.count;
    },
    async first() {
      for await (const [match] of resultsOf(takeReader(), start("first"))) return match;
      return undefined;
    },
    [Symbol.asyncIterator]() {
      const reader = takeReader();
      return releasing(reader, eachMatch(reader, start("matches")));
    },
  };
}

async function* eachMatch(reader: ChunkReader, matcher: StreamMatcher): AsyncGenerator<LocatedMatch, void, undefined> {
  for await (const batch of resultsOf(reader, matcher)) {
    for (const match of batch) {
      reader.signal?.throwIfAborted();
      yield match;
    }
  }
}

/** The first match in a whole text, which is scanned only as far as the window that the match ends in. */
export function firstInText(input: InputLike, source: QuerySource, options?: QueryOptions): LocatedMatch | undefined {
  const matcher = new StreamMatcher(new StreamPlan(source, options), "first", options);
  matcher.input.push(input);
  matcher.input.close();
  return matcher.next()?.[0];
}
