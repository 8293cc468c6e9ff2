// `read-once.ts ROW FIRST FILE…`: takes each file once on each side of a main row, starting with the side `FIRST`.
// Prints our milliseconds and the peer's.
import { readSample } from "../corpus.js";
import { MAIN_ROWS } from "../main-rows.js";
import { bestOf } from "../measure.js";

const [row, first, ...files] = process.argv.slice(2);
const prepared = files.map((file) => MAIN_ROWS[Number(row)].prepare(readSample(file)));
const times = { ours: 0, theirs: 0 };
for (const side of first === "ours" ? (["ours", "theirs"] as const) : (["theirs", "ours"] as const)) {
  for (const works of prepared) times[side] += await bestOf([works[side]].flat()[0], 1);
}
console.log(JSON.stringify(times));
