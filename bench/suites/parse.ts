import { parse as momoa } from "@humanwhocodes/momoa";
import { parse } from "jsonspan";
import { parse as lossless } from "lossless-json";
import { parseAgainst } from "../parse-against.js";
import { compare, type Sample } from "../report.js";

export async function run(samples: readonly Sample[]): Promise<void> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  await compare("Parsing", samples, [
    {
      work: "`parse(bytes)`",
      against: "decode + `JSON.parse`",
      target: 10,
      prepare: ({ bytes }) => ({ ours: () => parse(bytes), theirs: () => JSON.parse(decoder.decode(bytes)) }),
    },
    { ...parseAgainst("`JSON.parse`", JSON.parse), target: 5 },
    parseAgainst("`momoa`", momoa),
    parseAgainst("`lossless-json`", lossless),
  ]);
}
