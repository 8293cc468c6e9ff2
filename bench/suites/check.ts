import { parseTree } from "jsonc-parser";
import { check } from "jsonspan";
import { type Comparison, compare, type Sample } from "../report.js";
import { makeTypo, seeded, tokensOf } from "../typos/generate.js";

const decoder = new TextDecoder();

function withTypo(kind: string, form: "string" | "bytes"): Comparison {
  return {
    work: `\`check(${form})\`, ${kind}`,
    against: `${form === "bytes" ? "Decode + " : ""}\`jsonc-parser\`'s \`parseTree\``,
    target: 4,
    prepare({ text }) {
      const typed = makeTypo(text, tokensOf(text), kind, seeded(8259))?.text ?? text;
      const input = form === "string" ? typed : new TextEncoder().encode(typed);
      return {
        ours: () => check(input),
        theirs: () => parseTree(typeof input === "string" ? input : decoder.decode(input), []),
      };
    },
  };
}

export async function run(samples: readonly Sample[]): Promise<void> {
  await compare("Checking", samples, [
    {
      work: "`check(bytes)`, well-formed",
      against: "Decode + `JSON.parse`",
      target: 2,
      prepare: ({ bytes }) => ({ ours: () => check(bytes), theirs: () => JSON.parse(decoder.decode(bytes)) }),
    },
    withTypo("missing comma", "string"),
    withTypo("missing closing quote", "string"),
    withTypo("missing closing bracket", "string"),
    withTypo("missing comma", "bytes"),
  ]);
}
