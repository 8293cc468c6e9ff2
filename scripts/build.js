// Builds dist/: the kernel, the library for each kind of host, the command, and the type declarations.
import { mkdirSync, rmSync, writeFileSync } from "node:fs";
import { buildCommand, buildCommonJs, buildForWorkerd, buildModules, copyLicences } from "./build/bundles.js";
import { buildDeclarations } from "./build/declarations.js";
import { buildKernel } from "./build/kernel.js";
import { buildSettingsSchema } from "./build/settings-schema.js";
import { fingerprint, root, STAMP } from "./fingerprint.js";

process.chdir(root);
rmSync("dist", { recursive: true, force: true });
mkdirSync("dist");
await buildKernel();
await Promise.all([buildModules(), buildCommonJs(), buildForWorkerd(), buildCommand(), buildSettingsSchema()]);
copyLicences();
buildDeclarations();
writeFileSync(STAMP, fingerprint());
