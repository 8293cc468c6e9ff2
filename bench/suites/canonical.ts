import peer from "canonicalize";
import { canonicalize, canonicalizeJS } from "jsonspan";
import { type Comparison, compare, type Sample } from "../report.js";

export const fromValues: Comparison = {
  work: "`canonicalizeJS`",
  against: "`canonicalize`",
  prepare({ text }) {
    const value = JSON.parse(text);
    return { ours: () => canonicalizeJS(value), theirs: () => peer(value) };
  },
};

export async function run(samples: readonly Sample[]): Promise<void> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const encoder = new TextEncoder();
  await compare("Canonical form", samples, [
    {
      work: "`canonicalize(bytes)`",
      against: "Decode + `JSON.parse` + `canonicalize` + encode",
      target: 8,
      prepare: ({ bytes }) => ({
        ours: () => canonicalize(bytes),
        theirs: () => encoder.encode(peer(JSON.parse(decoder.decode(bytes)))),
      }),
    },
    fromValues,
  ]);
}
