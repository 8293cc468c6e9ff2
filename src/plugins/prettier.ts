// `jsonspan/prettier`. Prettier's own parser and printer lay the text out, so every option of its works as it does
// without the plugin. We check the text first, and print the numbers.
import type { Parser, Printer } from "prettier";
import { parsers as stockParsers } from "prettier/plugins/babel";
import * as estree from "prettier/plugins/estree";
import { JsonSyntaxError, parse } from "../index.js";

/** A node of Babel's syntax tree, as far as it is read here. */
interface PrettierNode {
  readonly type: string;
  readonly argument?: PrettierNode;
}

/** Prettier's parsers for JSON. */
type ParserName = "json" | "jsonc" | "json5" | "json-stringify";

/** Each of our printers is named after the one of Prettier's that it wraps. */
const PREFIX = "jsonspan-";

/** Prettier reads comments and JSON5 in every JSON language, so a file that it formats today is not refused. */
function checkSyntax(text: string): void {
  try {
    parse(text, { dialect: "json5" });
  } catch (error) {
    if (!(error instanceof JsonSyntaxError)) throw error;
    const { code, message, range } = error.diagnostic;
    // Whether a file may hold only comments is Prettier's to say.
    if (code === "empty-document") return;
    // Prettier's own errors end in the place, and it draws its excerpt from `loc`.
    const loc = { start: range.start, end: range.end };
    throw Object.assign(new SyntaxError(`${message} (${loc.start.line}:${loc.start.column})`, { cause: error }), {
      loc,
    });
  }
}

function checkingParser(stock: Parser): Parser {
  return {
    ...stock,
    astFormat: PREFIX + stock.astFormat,
    parse(text, options) {
      checkSyntax(text);
      return stock.parse(text, options);
    },
  };
}

function exactPrinter(stock: Printer<PrettierNode>): Printer<PrettierNode> {
  return {
    ...stock,
    print(path, options, ...rest) {
      const { node } = path;
      const isNumber = (node.type === "UnaryExpression" ? node.argument : node)?.type === "NumericLiteral";
      return isNumber
        ? options.originalText.slice(options.locStart(node), options.locEnd(node))
        : stock.print(path, options, ...rest);
    },
  };
}

/** Prettier's parsers for JSON, with our error messages. */
export const parsers: Readonly<Record<ParserName, Parser>> = {
  json: checkingParser(stockParsers.json),
  jsonc: checkingParser(stockParsers.jsonc),
  json5: checkingParser(stockParsers.json5),
  "json-stringify": checkingParser(stockParsers["json-stringify"]),
};

/** Prettier's printers for JSON, with every number as it was written. */
export const printers: Readonly<Record<string, Printer>> = Object.fromEntries(
  Object.entries(estree.printers).map(([name, stock]) => [PREFIX + name, exactPrinter(stock)]),
);

/** The plugin, for the `plugins` of Prettier's settings. */
const plugin: { readonly parsers: typeof parsers; readonly printers: typeof printers } = { parsers, printers };
export default plugin;
