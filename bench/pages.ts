// With `--write`, each table replaces what stands between `<!-- bench: ITS TITLE -->` and `<!-- /bench -->` in docs/.
import { readdirSync, readFileSync, writeFileSync } from "node:fs";

const DOCS = new URL("../docs/", import.meta.url);
const END_MARKER = "<!-- /bench -->";

let isWriting = false;

function pageNames(): string[] {
  return readdirSync(DOCS).filter((name) => name.endsWith(".md"));
}

/** The page and title of each pair of markers that has nothing between them. */
export function emptyTables(): string[] {
  return pageNames().flatMap((name) => {
    const pairs = readFileSync(new URL(name, DOCS), "utf8").matchAll(/<!-- bench: (.*) -->\s*<!-- \/bench -->/g);
    return [...pairs].map(([, title]) => `docs/${name}, ${title}`);
  });
}

/** Makes `publish` write to the manual. */
export function startWriting(): void {
  isWriting = true;
}

/** Puts some Markdown between the markers that have its title, on each page that has them. */
export function publish(title: string, markdown: string): void {
  if (!isWriting) return;
  const marker = `<!-- bench: ${title} -->`;
  for (const name of pageNames()) {
    const page = readFileSync(new URL(name, DOCS), "utf8");
    const start = page.indexOf(marker);
    if (start < 0) continue;
    const end = page.indexOf(END_MARKER, start);
    if (end < 0) throw new Error(`docs/${name} has ${marker} with no ${END_MARKER} after it`);
    writeFileSync(new URL(name, DOCS), `${page.slice(0, start)}${marker}\n\n${markdown}\n\n${page.slice(end)}`);
    console.log(`\nWritten to docs/${name}`);
  }
}
