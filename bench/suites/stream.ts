import { writeFileSync } from "node:fs";
import { join } from "node:path";
import { JSONParser } from "@streamparser/json";
import { documents, formatStream, PushParser } from "jsonspan/stream";
import { jsonParser } from "stream-json/core/parser.js";
import { chunksOf } from "../chunks.js";
import { inScratchFolder } from "../processes.js";
import { compare, formatRatio, printTable, type Sample } from "../report.js";
import { costOf } from "../scale/cost.js";

const MEGABYTE = 1_000_000;
/** Ten times the size may take this many times as long and still count as linear. Quadratic work would take 100. */
const LINEAR_GROWTH = 20;

function validate(chunks: readonly Uint8Array[]): unknown {
  const parser = new PushParser();
  for (const chunk of chunks) parser.write(chunk);
  return parser.end();
}

function pushEvents(chunks: readonly Uint8Array[]): number {
  let units = 0;
  const read = (text: string): void => {
    units += text.length;
  };
  const parser = new PushParser({ onKey: read, onString: read });
  for (const chunk of chunks) parser.write(chunk);
  parser.end();
  return units;
}

/** With no paths to emit and no stack to keep, it keeps no values. */
function streamparser(chunks: readonly Uint8Array[], readsTokens: boolean): number {
  let units = 0;
  const parser = new JSONParser({ paths: [], keepStack: false });
  parser.onValue = () => undefined;
  if (readsTokens) {
    parser.onToken = ({ value }) => {
      if (typeof value === "string") units += value.length;
    };
  }
  for (const chunk of chunks) parser.write(chunk);
  return units;
}

/** Its tokenizer is called directly, which spares it the cost of Node's streams. */
function streamJson(chunks: readonly Uint8Array[]): number {
  let units = 0;
  const decoder = new TextDecoder();
  const tokenize = jsonParser({ streamValues: false }) as (text: string) => { values?: { value?: unknown }[] };
  for (const chunk of chunks) {
    for (const { value } of tokenize(decoder.decode(chunk, { stream: true })).values ?? []) {
      if (typeof value === "string") units += value.length;
    }
  }
  return units;
}

async function drain(results: AsyncIterable<unknown>): Promise<number> {
  let count = 0;
  for await (const _ of results) count++;
  return count;
}

/** The members of the largest container near the root, a line each. */
function asLines(text: string): Uint8Array {
  const root: object = JSON.parse(text);
  const members = [root, ...Object.values(root)].map((value) =>
    typeof value === "object" ? Object.values(value ?? {}) : [],
  );
  const lines = members.reduce((most, each) => (each.length > most.length ? each : most));
  return new TextEncoder().encode(lines.map((line) => `${JSON.stringify(line)}\n`).join(""));
}

function longString(folder: string): void {
  const [short, long] = [10, 100].map((megabytes) => {
    const file = join(folder, "string.json");
    writeFileSync(file, `"${"a".repeat(megabytes * MEGABYTE)}"`);
    return costOf("push, in 1 KiB chunks", file).time;
  });
  const verdict = `linear ${long / short <= LINEAR_GROWTH ? "met" : "MISSED"}`;
  printTable(
    "One string in 1 KiB chunks",
    ["10 MB, ms", "100 MB, ms", "Growth", "Target"],
    [[short.toFixed(0), long.toFixed(0), formatRatio(long / short), verdict]],
  );
}

export async function run(samples: readonly Sample[]): Promise<void> {
  const decoder = new TextDecoder("utf-8", { fatal: true });
  const encoder = new TextEncoder();
  await compare("Streams, in 64 KiB chunks", samples, [
    {
      work: "Validate",
      against: "`@streamparser/json`, keeping no values",
      target: 25,
      prepare({ bytes }) {
        const chunks = [...chunksOf(bytes)];
        return { ours: () => validate(chunks), theirs: () => streamparser(chunks, false) };
      },
    },
    {
      work: "Push events, every key and string",
      against: "the faster of `@streamparser/json` and `stream-json`",
      target: 4,
      prepare({ bytes }) {
        const chunks = [...chunksOf(bytes)];
        return { ours: () => pushEvents(chunks), theirs: [() => streamparser(chunks, true), () => streamJson(chunks)] };
      },
    },
    {
      work: "`formatStream`",
      against: "the native round trip, on the whole text",
      prepare({ bytes }) {
        const chunks = [...chunksOf(bytes)];
        const theirs = (): unknown => encoder.encode(JSON.stringify(JSON.parse(decoder.decode(bytes)), null, 2));
        return { ours: () => drain(formatStream(chunks)), theirs };
      },
    },
    {
      work: "`documents`, a member on each line",
      against: "Decode + `split` + `JSON.parse`",
      prepare({ text }) {
        const bytes = asLines(text);
        const chunks = [...chunksOf(bytes)];
        const theirs = (): unknown =>
          decoder
            .decode(bytes)
            .split("\n")
            .map((line) => line && JSON.parse(line));
        return { ours: () => drain(documents(chunks)), theirs };
      },
    },
  ]);
  await inScratchFolder(longString);
}
