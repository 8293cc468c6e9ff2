// The flags that say where schemas come from, which `check` and `schemas vendor` share.
import { statSync } from "node:fs";
import { type Command, InvalidArgumentError } from "commander";
import type { FinderOptions } from "../../project/index.js";
import { list } from "../flags.js";

export interface SourceFlags {
  readonly catalog?: string;
  readonly schemaMap?: FinderOptions["schemaMap"];
  readonly download?: boolean;
  readonly allowHost?: readonly string[];
}

export function addSourceFlags(command: Command): Command {
  return command
    .option("--catalog <file|url|schemastore>", "choose schemas by file name, from a catalogue in SchemaStore's format")
    .option("--schema-map <prefix=folder>", "read addresses that start so from a folder; may be repeated", mapping)
    .option("--download", "allow downloads, from the catalogue's hosts and those of --allow-host")
    .option("--allow-host <host>", "another host for --download; may be repeated", hosts);
}

export function finderOptions({ catalog, schemaMap, download, allowHost }: SourceFlags): FinderOptions {
  return { catalog, schemaMap, download, allowHosts: allowHost };
}

function mapping(text: string, earlier: SourceFlags["schemaMap"] = []): SourceFlags["schemaMap"] {
  const [, prefix, folder] = /^([a-z][a-z\d+.-]+:[^=]*)=(.+)$/is.exec(text) ?? [];
  if (prefix === undefined)
    throw new InvalidArgumentError("Expected PREFIX=FOLDER, such as https://example.com/=schemas.");
  if (!statSync(folder, { throwIfNoEntry: false })?.isDirectory())
    throw new InvalidArgumentError("There is no such folder.");
  return [...earlier, { prefix, folder }];
}

function hosts(text: string, earlier: readonly string[] = []): string[] {
  const named = list(text).map((host) => {
    const address = host.includes("://") ? host : `https://${host}`;
    if (host.includes("*") || !URL.canParse(address))
      throw new InvalidArgumentError("Expected a host, such as example.com.");
    return new URL(address).host;
  });
  return [...earlier, ...named];
}
