// Packs the package once, and installs it with the plugins' hosts in a project that every test shares.
import { mkdtempSync, readdirSync, rmSync, symlinkSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { join } from "node:path";
import { root } from "../../scripts/fingerprint.js";
import { run, TOOLS } from "./run.js";

export default function install({ provide }) {
  const project = mkdtempSync(join(tmpdir(), "jsonspan-package-"));
  run(root, "npm", ["pack", "--pack-destination", project]);
  const tarball = join(project, readdirSync(project)[0]);
  writeFileSync(join(project, "package.json"), '{ "private": true }');
  run(project, "npm", ["install", "--prefer-offline", "--no-audit", tarball]);
  for (const host of ["eslint", "prettier"]) symlinkSync(join(TOOLS, host), join(project, "node_modules", host));
  provide("project", project);
  provide("tarball", tarball);
  return () => rmSync(project, { recursive: true, force: true });
}
