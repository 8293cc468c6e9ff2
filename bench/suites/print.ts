import { format, minify } from "jsonspan";
import * as prettier from "prettier";
import { compare, type Sample } from "../report.js";

const decoder = new TextDecoder();
const encoder = new TextEncoder();

function roundTrip(bytes: Uint8Array, indent?: number): Uint8Array {
  return encoder.encode(JSON.stringify(JSON.parse(decoder.decode(bytes)), null, indent));
}

export async function run(samples: readonly Sample[]): Promise<void> {
  await compare("Printing", samples, [
    {
      work: "format(bytes)",
      against: "decode + JSON.parse + JSON.stringify(v, null, 2) + encode",
      target: 14,
      prepare: ({ bytes }) => ({ ours: () => format(bytes), theirs: () => roundTrip(bytes, 2) }),
    },
    {
      work: "minify(bytes)",
      against: "decode + JSON.parse + JSON.stringify + encode",
      prepare: ({ bytes }) => ({ ours: () => minify(bytes), theirs: () => roundTrip(bytes) }),
    },
    {
      work: "format(string)",
      against: "JSON.parse + JSON.stringify(v, null, 2)",
      prepare: ({ text }) => ({ ours: () => format(text), theirs: () => JSON.stringify(JSON.parse(text), null, 2) }),
    },
    {
      work: 'format(string, { layout: "fit" })',
      against: "Prettier",
      target: 20,
      prepare: ({ text }) => ({
        ours: () => format(text, { layout: "fit" }),
        theirs: () => prettier.format(text, { parser: "json" }),
      }),
    },
  ]);
}
