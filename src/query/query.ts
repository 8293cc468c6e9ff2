// Queries on a subject in memory, in each form of result.
import { type OpenSubject, openSubject, type Subject } from "../parse/index.js";
import { type InputLike, isInput, type Span } from "../source/index.js";
import { walk } from "./automaton/index.js";
import { type QuerySource, toQuery } from "./compile.js";
import { Evaluation } from "./evaluate/index.js";
import { type LocatedMatch, type Match, RecordMatch, spanAt } from "./match.js";
import { type Order, orderOf, type QueryOptions, resolveQueryOptions } from "./options.js";
import { firstInText } from "./stream/query-stream.js";
import { SubjectScope } from "./subject-scope.js";

/**
 * Every match of a query, with JSONPath in RFC 9535's order. All of the input is validated; no match is an empty list.
 *
 * @throws {JsonQueryError} For a malformed query.
 * @throws {JsonSyntaxError} For malformed input.
 * @throws {JsonLimitError} Past a limit on the input, or on the query's work.
 */
export function query(input: InputLike, source: QuerySource, options?: QueryOptions): LocatedMatch[];
export function query(subject: Subject, source: QuerySource, options?: QueryOptions): Match[];
export function query(subject: Subject, source: QuerySource, options?: QueryOptions): Match[] {
  const { open, records } = find(subject, source, options);
  const scope = new SubjectScope(open);
  return records.map((record) => new RecordMatch(scope, record, 0));
}

/** The matches that `query` gives, each made when it is asked for. The input is validated, and the query run, at once. */
export function queryEach(
  input: InputLike,
  source: QuerySource,
  options?: QueryOptions,
): IterableIterator<LocatedMatch>;
export function queryEach(subject: Subject, source: QuerySource, options?: QueryOptions): IterableIterator<Match>;
export function queryEach(subject: Subject, source: QuerySource, options?: QueryOptions): IterableIterator<Match> {
  const { open, records } = find(subject, source, options);
  return matchesOf(new SubjectScope(open), records);
}

function* matchesOf(scope: SubjectScope, records: readonly number[]): Generator<Match> {
  for (const record of records) yield new RecordMatch(scope, record, 0);
}

/** The number of matches that `query` gives. It makes no node. */
export function queryCount(subject: Subject, source: QuerySource, options?: QueryOptions): number {
  return find(subject, source, options).records.length;
}

/** The spans of the matches that `query` gives. It makes no node. A value that was built in code has no span. */
export function querySpans(input: InputLike, source: QuerySource, options?: QueryOptions): Span[];
export function querySpans(subject: Subject, source: QuerySource, options?: QueryOptions): (Span | undefined)[];
export function querySpans(subject: Subject, source: QuerySource, options?: QueryOptions): (Span | undefined)[] {
  const { open, records } = find(subject, source, options);
  const scope = new SubjectScope(open);
  return records.map((record) => spanAt(scope, record));
}

/** The offsets at which the matches that `query` gives start. It makes no node. A value built in code has -1. */
export function queryOffsets(subject: Subject, source: QuerySource, options?: QueryOptions): number[] {
  const { open, records } = find(subject, source, options);
  const scope = new SubjectScope(open);
  return records.map((record) => spanAt(scope, record)?.start ?? -1);
}

/**
 * The first match in document order, or in the RFC's if `order` asks, or `undefined`.
 * It stops reading as soon as it has its answer, so **the input after the match is not validated**.
 */
export function queryFirst(input: InputLike, source: QuerySource, options?: QueryOptions): LocatedMatch | undefined;
export function queryFirst(subject: Subject, source: QuerySource, options?: QueryOptions): Match | undefined;
export function queryFirst(subject: Subject, source: QuerySource, options?: QueryOptions): Match | undefined {
  if (isInput(subject)) return firstInText(subject, source, options);
  const { open, records } = find(subject, source, options, "document", 1);
  return records.length === 0 ? undefined : new RecordMatch(new SubjectScope(open), records[0], 0);
}

/** The records of the matches. In document order the search ends once it has `enough`. */
function find(
  subject: Subject,
  source: QuerySource,
  options: QueryOptions | undefined,
  defaultOrder: Order = "rfc",
  enough = Infinity,
): { open: OpenSubject; records: number[] } {
  const settings = resolveQueryOptions(options);
  const compiled = toQuery(source, options);
  const isRfcOrder = orderOf(options, defaultOrder) === "rfc" && compiled.syntax !== "regular";
  const open = openSubject(subject, settings);
  const evaluation = new Evaluation(open.tree, open.record, options?.limits);
  if (isRfcOrder) return { open, records: compiled.evaluate(evaluation, open.record) };
  const { dfa } = compiled;
  const records: number[] = [];
  walk(dfa, evaluation, open.record, dfa.start, (record) => {
    evaluation.checkNodes(records.push(record));
    return records.length >= enough;
  });
  return { open, records };
}
