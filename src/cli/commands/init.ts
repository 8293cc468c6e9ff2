import { existsSync, writeFileSync } from "node:fs";
import type { Command } from "commander";
import { format, printable } from "../../index.js";
import { Disk, decodeText } from "../../project/disk.js";
import { SETTINGS_NAME } from "../../project/settings/locate.js";
import { reasonOf } from "../exit.js";
import { runSettings } from "../files/settings.js";
import { exampleText } from "../flags.js";
import { counted, stderr } from "../terminal/index.js";

const SHIPPED_SCHEMA = "./node_modules/jsonspan/dist/jsonspan.schema.json";

export function define(command: Command): void {
  command
    .description(`write a ${SETTINGS_NAME} that fits the current folder`)
    .addHelpText("after", exampleText("jsonspan init"))
    .action(runInit);
}

async function runInit(): Promise<void> {
  if (existsSync(SETTINGS_NAME))
    throw new Error(`There is a ${SETTINGS_NAME} here already; edit it, or remove it first`);
  const exclude = patternsIn(".prettierignore");
  const found = await (await import("../files/survey.js")).otherJsonFiles(exclude);
  const include = [...found.keys()].sort();
  const text = JSON.stringify({ $schema: existsSync(SHIPPED_SCHEMA) ? SHIPPED_SCHEMA : undefined, include, exclude });
  const fitted = format(text.replace("{", "{\n"), { layout: "fit", finalNewline: true });
  const project = await runSettings({ config: false }).project();
  const options = await project.formatOptionsFor(SETTINGS_NAME, fitted, { layout: "auto" });
  try {
    writeFileSync(SETTINGS_NAME, format(fitted, options), { flag: "wx" });
  } catch (error) {
    throw new Error(`Cannot write ${SETTINGS_NAME}: ${reasonOf(error)}`);
  }
  stderr.line(`Wrote ${SETTINGS_NAME}`);
  for (const pattern of include)
    stderr.line(`  include ${printable(pattern)} (${counted(found.get(pattern) ?? 0, "file")})`);
  if (exclude.length > 0) stderr.line(`  exclude ${counted(exclude.length, "pattern")} from .prettierignore`);
  stderr.line("Next: jsonspan check . && jsonspan format --check .");
}

/** The lines of an ignore file, without comments and the spaces at their ends that no backslash keeps. */
function patternsIn(file: string): string[] {
  const lines = decodeText(new Disk().read(file) ?? new Uint8Array()).split(/\r\n?|\n/);
  const trimmed = lines.map((line) =>
    line.trimEnd().endsWith("\\") ? line.slice(0, line.trimEnd().length + 1) : line.trimEnd(),
  );
  return trimmed.filter((line) => line !== "" && !line.startsWith("#"));
}
