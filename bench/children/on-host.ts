// `on-host.ts FILE…`: prints the name of this host, and the ratios of each main row on it.
import { readSample } from "../corpus.js";
import { MAIN_ROWS } from "../main-rows.js";
import { measureRow } from "../report.js";

const samples = process.argv.slice(2).map(readSample);
const ratios = [];
for (const row of MAIN_ROWS) ratios.push((await measureRow(row, samples)).ratios);
const { bun, node } = process.versions;
console.log(JSON.stringify({ name: bun ? `Bun ${bun}` : `Node ${node}`, ratios }));
