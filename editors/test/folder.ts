import { mkdirSync, mkdtempSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { dirname, join } from "node:path";

export const SERVICE_SCHEMA = {
  required: ["name"],
  properties: {
    $schema: { type: "string" },
    name: { type: "string", description: "What the service is called in logs and metrics." },
    port: { type: "integer", default: 8080, maximum: 65535, description: "The TCP port to listen on." },
    logLevel: { enum: ["debug", "info", "error"], description: "The least severe messages that are written." },
    replicas: { type: "integer", default: 1, description: "How many copies run at once." },
    retries: { type: "integer", deprecated: true },
    accent: { type: "string", format: "color" },
  },
};

/** A new temporary folder. A file's content is a text, or a value to write as JSON. */
export function folderWith(files: Record<string, unknown>): string {
  const folder = mkdtempSync(join(tmpdir(), "jsonspan-editors-"));
  for (const [name, content] of Object.entries(files)) {
    mkdirSync(dirname(join(folder, name)), { recursive: true });
    writeFileSync(join(folder, name), typeof content === "string" ? content : JSON.stringify(content, null, 2));
  }
  return folder;
}
