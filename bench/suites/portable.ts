import { parseTree } from "jsonc-parser";
import { activeEngine } from "jsonspan";
import { parseAgainst } from "../parse-against.js";
import { compare, type Sample } from "../report.js";

export async function run(samples: readonly Sample[]): Promise<void> {
  // The engine is chosen at the first call, and this suite has a process to itself.
  process.env.JSONSPAN_ENGINE = "portable";
  await compare(`Parsing on the ${activeEngine()} engine`, samples, [
    { ...parseAgainst("`jsonc-parser`'s `parseTree`", parseTree), target: 5 },
    parseAgainst("`JSON.parse`", JSON.parse),
  ]);
}
