import { parse as momoa } from "@humanwhocodes/momoa";
import { parse as lossless } from "lossless-json";
import { checkString, parseBytes, parseString } from "../main-rows.js";
import { parseAgainst } from "../parse-against.js";
import { compare, type Sample } from "../report.js";

export async function run(samples: readonly Sample[]): Promise<void> {
  await compare("Parsing", samples, [
    parseBytes,
    parseString,
    { ...parseAgainst("`momoa`", momoa), largestMegabytes: 1 },
    { ...parseAgainst("`lossless-json`", lossless), largestMegabytes: 1 },
    checkString,
  ]);
}
