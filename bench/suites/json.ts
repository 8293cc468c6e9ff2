import jsonBigint from "json-bigint";
import { parse as customNumbers } from "json-custom-numbers";
import { JSONParse } from "json-with-bigint";
import { parse as parseDocument } from "jsonspan";
import { parse, stringify } from "jsonspan/json";
import { parse as lossless } from "lossless-json";
import { withBigIntegers } from "../big-integers.js";
import { exactParse, exactStringify, flattened } from "../main-rows.js";
import { type Comparison, compare, type Sample } from "../report.js";

type Parser = (text: string) => unknown;

function exactNumber(source: string): number | bigint {
  const value = Number(source);
  return Math.abs(value) <= Number.MAX_SAFE_INTEGER || /[.eE]/.test(source) ? value : BigInt(source);
}

function onBigIntegers(
  work: string,
  ours: Parser,
  against: string,
  peers: readonly Parser[],
  oneIn?: number,
): Comparison {
  return {
    work,
    against,
    prepare(sample) {
      const text = withBigIntegers(sample.text, oneIn);
      return { ours: () => ours(text), theirs: peers.map((peer) => () => peer(text)) };
    },
  };
}

export async function run(samples: readonly Sample[]): Promise<void> {
  const custom: Parser = (text) =>
    customNumbers(text, undefined, (_key: unknown, source: string) => exactNumber(source));
  // With native integers `json-bigint` throws for a long fraction, so it keeps its own number class.
  const lenient = { protoAction: "preserve", constructorAction: "preserve" } as const;
  const others: Parser[] = [jsonBigint(lenient).parse, JSONParse, (text) => lossless(text, null, exactNumber)];
  const toJS: Parser = (text) => parseDocument(text).toJS({ numbers: "bigint" });
  await compare("Exact JSON", samples, [
    exactParse,
    { ...onBigIntegers("Exact `parse`", parse, "`json-custom-numbers`", [custom]), target: 1.6 },
    {
      ...onBigIntegers(
        "Exact `parse`",
        parse,
        "The fastest of `json-bigint`, `json-with-bigint` and `lossless-json`",
        others,
      ),
      largestMegabytes: 1,
    },
    onBigIntegers("Exact `parse`, every integer a 64-bit id", parse, "`JSON.parse`", [JSON.parse], 1),
    {
      work: "Exact `parse`, the files as they are",
      against: "`JSON.parse`",
      prepare: ({ text }) => ({ ours: () => parse(text), theirs: () => JSON.parse(text) }),
    },
    onBigIntegers('`parse(string).toJS({ numbers: "bigint" })`', toJS, "`JSON.parse`", [JSON.parse]),
    exactStringify,
    {
      work: "Exact `stringify`, the files as they are",
      against: "`JSON.stringify`",
      prepare({ text }) {
        const value: unknown = JSON.parse(text);
        return { ours: () => flattened(stringify(value)), theirs: () => flattened(JSON.stringify(value)) };
      },
    },
  ]);
}
