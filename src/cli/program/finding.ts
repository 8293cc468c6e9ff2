import { type Command, Option } from "commander";
import { FILE, oneOf, PATHS, readingJson } from "./shared.js";
import { wholeNumber } from "./values.js";

export function defineMap(program: Command): void {
  const command = program
    .command("map")
    .description("list every value, entry and key with its span")
    .argument(...FILE)
    .option("--json", "print JSON")
    .option("--summary", "print only the depth and the counts by kind")
    .action(async (file, flags) => (await import("../commands/map.js")).runMap(file, flags));
  readingJson(command, "jsonspan map package.json", "jsonspan map --summary --json data.json");
}

export function defineLocate(program: Command): void {
  const command = program
    .command("locate")
    .description("turn a pointer into a position, or a position into a pointer")
    .argument("<place>", "a JSON Pointer, or LINE:COLUMN")
    .argument(...FILE)
    .option("--json", "print the pointer and the ranges of the key and the value as JSON")
    .action(async (place, file, flags) => (await import("../commands/locate.js")).runLocate(place, file, flags));
  readingJson(command, "jsonspan locate /scripts/test package.json", "jsonspan locate 12:5 package.json");
}

export function defineQuery(program: Command): void {
  const syntaxes = ["jsonpath", "regular", "pointer", "sqlite"];
  const results = ["nodes", "count", "paths", "spans"];
  const orders = ["document", "rfc"];
  const command = program
    .command("query")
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
    .action(async (query, paths, flags) => (await import("../commands/query/index.js")).runQuery(query, paths, flags));
  readingJson(
    command,
    "jsonspan query 'items[?@.price > 10].name' shop.json",
    "jsonspan query -F version --result spans .",
  );
}
