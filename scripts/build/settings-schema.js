// Writes the JSON Schema of the settings file, for editors that do not have it built in.
import { writeFileSync } from "node:fs";
import { build } from "esbuild";

/** @returns {Promise<void>} */
export async function buildSettingsSchema() {
  const entryPoints = ["src/project/settings/schema.ts"];
  const { outputFiles } = await build({ entryPoints, bundle: true, platform: "node", format: "esm", write: false });
  const { settingsSchema } = await import(`data:text/javascript,${encodeURIComponent(outputFiles[0].text)}`);
  writeFileSync("dist/jsonspan.schema.json", settingsSchema());
}
