// Copies a gzipped JSON file of any size, and fails at its first error: node recompress.js in.json.gz out.json.gz
import { createReadStream, createWriteStream } from "node:fs";
import { rename, rm } from "node:fs/promises";
import { pipeline } from "node:stream/promises";
import { createGunzip, createGzip } from "node:zlib";
import { Validator } from "jsonspan/stream";

const [input, output] = process.argv.slice(2);
if (output === undefined) {
  console.error("Usage: node recompress.js INPUT.json.gz OUTPUT.json.gz");
  process.exit(2);
}

// Whatever comes before an error has already been passed on, so the output takes its name only at the end.
const partial = `${output}.partial`;
const validator = new Validator();
try {
  await pipeline(createReadStream(input), createGunzip(), validator, createGzip(), createWriteStream(partial));
  await rename(partial, output);
  console.log(`Wrote ${output}, a well-formed ${validator.kind}`);
} catch (error) {
  await rm(partial, { force: true });
  console.error(`${input}: ${error.message}`);
  process.exitCode = 1;
}
