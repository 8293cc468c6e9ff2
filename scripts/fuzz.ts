// `npm run fuzz -- [minutes] [name…]`: runs the laws in test/laws from fresh seeds until the time is up.
import { spawnSync } from "node:child_process";
import { randomInt } from "node:crypto";

/** How long each law runs from one seed. */
const SECONDS_A_LAW = 3;

const [first = "5", ...names] = process.argv.slice(2);
const minutes = Number(first);
if (!(minutes > 0)) {
  console.error("Usage: npm run fuzz -- [minutes] [name of a file in test/laws…]");
  process.exit(2);
}

const files = names.length > 0 ? names.map((name) => `test/laws/${name}`) : ["test/laws"];
const end = Date.now() + minutes * 60_000;
let rounds = 0;
const replays: string[] = [];
do {
  const settings = { JSONSPAN_SEED: String(randomInt(2 ** 31)), JSONSPAN_FUZZ_SECONDS: String(SECONDS_A_LAW) };
  console.log(`Round ${++rounds}, seed ${settings.JSONSPAN_SEED}`);
  const args = [
    "test/node_modules/vitest/vitest.mjs",
    "run",
    "--config",
    "test/vitest.config.ts",
    "--reporter=dot",
    ...files,
  ];
  if (spawnSync(process.execPath, args, { stdio: "inherit", env: { ...process.env, ...settings } }).status !== 0) {
    const replay = Object.entries(settings).map((setting) => setting.join("="));
    replays.push(`${replay.join(" ")} npm test -- ${files.join(" ")}`);
  }
} while (Date.now() < end);
if (replays.length > 0) {
  console.error(`Laws failed in ${replays.length} of ${rounds} rounds. To see them again:\n${replays.join("\n")}`);
  process.exit(1);
}
console.log(`Every law held in ${rounds} rounds.`);
