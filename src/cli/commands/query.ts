import { type Command, Option } from "commander";
import { printable } from "../../index.js";
import {
  compile,
  compileKey,
  type LocatedMatch,
  type Order,
  type Query,
  type QueryOptions,
  queryCount,
  queryEach,
  queryStream,
  type Selector,
  type Syntax,
} from "../../query/index.js";
import { forEachInput, printFromDocuments } from "../batch.js";
import { ErrorIn } from "../errors.js";
import { Exit, raiseExit } from "../exit.js";
import type { InputFile, ReadFlags } from "../files/index.js";
import { oneOf, PATHS, readingJson, wholeNumber } from "../flags.js";
import { withQueryHint } from "../query/hints.js";
import { type MatchFlags, matchPrinter } from "../query/matches.js";
import { stdout } from "../terminal/index.js";

interface QueryFlags extends ReadFlags, MatchFlags {
  readonly syntax: Syntax;
  readonly order?: Order;
  readonly ignoreCase?: boolean;
  readonly fixedKey?: boolean;
  readonly filesWithMatches?: boolean;
  readonly quiet?: boolean;
  readonly maxCount?: number;
  readonly explain?: boolean;
}

/** One query on one input. With no `print`, matches are only counted. */
interface Search {
  readonly compiled: Query;
  readonly options: QueryOptions;
  readonly most: number;
  readonly print: ((match: LocatedMatch) => void) | undefined;
}

export function define(command: Command): void {
  const syntaxes = ["jsonpath", "regular", "pointer", "sqlite"];
  const results = ["nodes", "count", "paths", "spans"];
  const orders = ["document", "rfc"];
  command
    .description("print the values that a query selects")
    .argument("<query>", "JSONPath, with or without its leading $")
    .argument(...PATHS)
    .addOption(oneOf("--syntax <name>", "the query's language", syntaxes).default("jsonpath"))
    .addOption(oneOf("--result <kind>", "what to print", results).default("nodes"))
    .addOption(oneOf("--order <order>", "each match once as it comes (the default), or as RFC 9535 says", orders))
    .option("--with-path", "print each match's path and a tab before it")
    .option("-H, --with-filename", "print each match's file and a tab before it")
    .option("-r, --raw", "print strings without quotes or escapes")
    .option("-i, --ignore-case", "match keys in any case")
    .addOption(new Option("-F, --fixed-key", "the query is one literal key, at any depth").conflicts("syntax"))
    .option("-l, --files-with-matches", "print only the names of the files that match")
    .option("-q, --quiet", "print nothing, and stop at the first match")
    .option("-m, --max-count <n>", "stop after this many matches in each file", wholeNumber)
    .option("--explain", "print the query's automaton instead of running it")
    .action(runQuery);
  readingJson(
    command,
    "jsonspan query 'items[?@.price > 10].name' shop.json",
    "jsonspan query -F version --result spans .",
  );
}

async function runQuery(text: string, paths: readonly string[], flags: QueryFlags): Promise<void> {
  const { quiet, filesWithMatches } = flags;
  const compiled = compileQuery(text, flags);
  if (flags.explain)
    return stdout.line(compiled.automaton().toString().trimEnd().split("\n").map(printable).join("\n"));
  const order = flags.order ?? (countsFromEnd(compiled) ? "rfc" : "document");
  const most = Math.min(flags.maxCount ?? Infinity, quiet || filesWithMatches ? 1 : Infinity);
  const printsMatches = !quiet && !filesWithMatches && flags.result !== "count";
  let isFound = false;
  await forEachInput(paths, flags, async (input, isOneOfMany) => {
    const search = {
      compiled,
      options: { ...input.options, order },
      most,
      print: printsMatches ? matchPrinter(input, flags) : undefined,
    };
    const count = await (input.framing ? searchEach(input, search) : searchDocument(input, search));
    isFound ||= count > 0;
    if (quiet) return isFound ? "stop" : undefined;
    const name = printable(input.name);
    if (filesWithMatches) stdout.write(count > 0 ? `${name}\n` : "");
    else if (!printsMatches) stdout.line(isOneOfMany || flags.withFilename ? `${name}:${count}` : String(count));
  });
  if (!isFound) raiseExit(Exit.No);
}

function compileQuery(text: string, { syntax, ignoreCase, fixedKey }: QueryFlags): Query {
  try {
    return fixedKey ? compileKey(text, { ignoreCase }) : compile(text, { syntax, ignoreCase, implicitRoot: true });
  } catch (error) {
    throw new ErrorIn({ name: "<query>", text }, withQueryHint(error, text, syntax));
  }
}

/** Whether a query counts from an array's end, as `$[-1]` and `$[::-1]` do. It cannot stream, so it keeps the RFC's order. */
function countsFromEnd({ segments }: Query): boolean {
  const isFromEnd = (selector: Selector): boolean =>
    selector.kind === "index"
      ? selector.index < 0
      : selector.kind === "slice" && [selector.start, selector.end, selector.step].some((bound) => (bound ?? 0) < 0);
  return segments.some((segment) => "selectors" in segment && segment.selectors.some(isFromEnd));
}

async function searchDocument(input: InputFile, search: Search): Promise<number> {
  const { compiled, options, most, print } = search;
  const content = await input.content(most < Infinity);
  if (content instanceof Uint8Array) {
    if (print === undefined) return Math.min(queryCount(content, compiled, options), most);
    return take(queryEach(content, compiled, options), search, 0);
  }
  const stream = queryStream(content, compiled, options);
  if (print === undefined && most === Infinity) return stream.count();
  let count = 0;
  for await (const matches of stream.batches()) {
    count = take(matches, search, count);
    if (count === most) break;
  }
  return count;
}

async function searchEach(input: InputFile, search: Search): Promise<number> {
  let count = 0;
  await printFromDocuments(input, (doc) => {
    // A match in a parsed document always has a range.
    count = take(queryEach(doc, search.compiled, search.options) as Iterable<LocatedMatch>, search, count);
    return count === search.most ? "stop" : undefined;
  });
  return count;
}

/** Prints as many matches as are still wanted after `count`, and gives the new count. */
function take(matches: Iterable<LocatedMatch>, { most, print }: Search, count: number): number {
  let taken = count;
  for (const match of matches) {
    if (taken === most) break;
    print?.(match);
    taken++;
  }
  return taken;
}
