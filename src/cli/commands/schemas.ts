import { relative, resolve, sep } from "node:path";
import type { Command } from "commander";
import { parse, printable } from "../../index.js";
import { isInside } from "../../project/disk.js";
import { forEachInput } from "../batch.js";
import { addSourceFlags, finderOptions, type SourceFlags } from "../check/schema-flags.js";
import { Exit, raiseExit } from "../exit.js";
import type { ReadFlags } from "../files/index.js";
import { runSettings } from "../files/settings.js";
import { addSelectionFlags, exampleText } from "../flags.js";
import { counted, stderr } from "../terminal/index.js";

export function define(command: Command): void {
  const example = exampleText("jsonspan schemas vendor --download --catalog schemastore .schemas");
  const vendor = command
    .description("save the schemas that a project takes from the web")
    .addHelpText("after", example)
    .command("vendor")
    .description("save the schemas that some files use, for a check with no network")
    .argument("<folder>", "where to save them, with a catalog.json that serves them")
    .argument("[paths...]", "files, folders and globs (default: the current folder)")
    .addHelpText("after", example)
    .action(runVendor);
  addSelectionFlags(addSourceFlags(vendor));
}

async function runVendor(folder: string, paths: readonly string[], flags: SourceFlags & ReadFlags): Promise<void> {
  const { Vendoring } = await import("../../project/schemas/vendor.js");
  const project = await runSettings(flags).project();
  const vendoring = new Vendoring(project, folder, finderOptions(flags));
  const problems = new Set<string>();
  const fileCounts = await forEachInput(
    paths.length > 0 ? paths : ["."],
    { ...flags, excludesNamed: true },
    async (input) => {
      const { nominalPath = "-", framing, options, settings } = input;
      if (isInside(resolve(folder), resolve(nominalPath)) || settings.check.autoSchema === false) return;
      const content = framing === undefined ? await input.wholeIfAllowed() : undefined;
      const doc = content instanceof Uint8Array ? parse(content, { ...options, recover: true }) : undefined;
      const problem = await vendoring.add(nominalPath, doc);
      if (problem === undefined || problems.has(problem)) return;
      problems.add(problem);
      raiseExit(Exit.Failed);
      stderr.line(`${printable(input.name)}: ${stderr.paint(["bold", "red"], "error:")} ${printable(problem)}`);
    },
  );
  if (fileCounts.done === 0) return;
  for (const [address, { message }] of vendoring.missing) {
    if ([...problems].some((problem) => problem.endsWith(message))) continue;
    stderr.line(`${stderr.paint(["bold", "yellow"], "warning:")} ${printable(`${address} is not saved: ${message}`)}`);
  }
  const hasFailed = problems.size + fileCounts.failed > 0;
  if (hasFailed && vendoring.isEmpty) return;
  const count = vendoring.save(!hasFailed && paths.length === 0);
  stderr.line(`Saved ${counted(count, "schema")} in ${printable(folder)}`);
  if (project.settingsFor("-").catalog === vendoring.catalogUri) return;
  const way = printable(relative("", folder).replaceAll(sep, "/"));
  stderr.line(`To use them, put "catalog": "${way}/catalog.json" in jsonspan.json, and "/${way}/" in its "exclude"`);
}
