import { format, minify } from "jsonspan";
import * as prettier from "prettier";
import { compare, type Sample } from "../report.js";

const decoder = new TextDecoder();
const encoder = new TextEncoder();

function roundTrip(bytes: Uint8Array, indent?: number): Uint8Array {
  return encoder.encode(JSON.stringify(JSON.parse(decoder.decode(bytes)), null, indent));
}

/** A text laid out with a comment every 50 lines: by turns at the end of a line, and on a line of its own. */
function withComments(expanded: Uint8Array): Uint8Array {
  let line = 0;
  const comment = (): string => (line % 100 === 0 ? "\n/* About the next member. */" : " // About this member.");
  return encoder.encode(decoder.decode(expanded).replaceAll("\n", () => (++line % 50 === 0 ? `${comment()}\n` : "\n")));
}

export async function run(samples: readonly Sample[]): Promise<void> {
  await compare("Printing", samples, [
    {
      work: "`format(bytes)`",
      against: "Decode + `JSON.parse` + `JSON.stringify` with an indent + encode",
      target: 14,
      prepare: ({ bytes }) => ({ ours: () => format(bytes), theirs: () => roundTrip(bytes, 2) }),
    },
    {
      work: "`minify(bytes)`",
      against: "Decode + `JSON.parse` + `JSON.stringify` + encode",
      prepare: ({ bytes }) => ({ ours: () => minify(bytes), theirs: () => roundTrip(bytes) }),
    },
    {
      work: "`format(bytes)` of JSONC with a comment every 50 lines",
      against: "The round trip with an indent, of the same text without its comments",
      target: 5,
      prepare: ({ bytes }) => {
        const expanded = format(bytes);
        const commented = withComments(expanded);
        return { ours: () => format(commented, { dialect: "jsonc" }), theirs: () => roundTrip(expanded, 2) };
      },
    },
    {
      work: "`format(bytes)` with `sortKeys`",
      against: "The round trip with an indent, which does not sort",
      target: 4,
      prepare: ({ bytes }) => ({ ours: () => format(bytes, { sortKeys: true }), theirs: () => roundTrip(bytes, 2) }),
    },
    {
      work: "`format(bytes)` with `fit`",
      against: "The round trip with an indent",
      target: 3,
      prepare: ({ bytes }) => ({ ours: () => format(bytes, { layout: "fit" }), theirs: () => roundTrip(bytes, 2) }),
    },
    {
      work: "`format(string)`",
      against: "`JSON.parse` + `JSON.stringify` with an indent",
      prepare: ({ text }) => ({ ours: () => format(text), theirs: () => JSON.stringify(JSON.parse(text), null, 2) }),
    },
    {
      work: "`format(string)` with `fit`",
      against: "Prettier",
      largestMegabytes: 1,
      target: 20,
      prepare: ({ text }) => ({
        ours: () => format(text, { layout: "fit" }),
        theirs: () => prettier.format(text, { parser: "json" }),
      }),
    },
  ]);
}
