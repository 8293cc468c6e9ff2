// The machine and the version of every peer, which the manual shows beside the figures.
import { readFileSync } from "node:fs";
import { cpus, type } from "node:os";
import { publish } from "./pages.js";

/** Packages that the benchmarks use, but do not measure. */
const NOT_A_PEER = /^(@types\/|jsonspan$|tsx$|vscode-languageserver-)/;

function readManifest(folder: string): { version: string; devDependencies: Record<string, string> } {
  return JSON.parse(readFileSync(new URL(`${folder}/package.json`, import.meta.url), "utf8"));
}

export function printSetUp(): void {
  const peers = Object.keys(readManifest(".").devDependencies)
    .filter((name) => !NOT_A_PEER.test(name))
    .map((name) => `\`${name}\` ${readManifest(`node_modules/${name}`).version}`);
  const machine = `Node ${process.versions.node} on ${type()}, with ${cpus().length} cores of ${cpus()[0].model.trim()}.`;
  const text = `${machine}\n\nThe packages are ${peers.join(",\n")}.`;
  console.log(text.replaceAll(",\n", ", "));
  publish("Set-up", text);
}
