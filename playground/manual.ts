// The manual as static pages beside the playground, so that its links work on any host and with no network.
import { readdirSync, readFileSync } from "node:fs";
import { posix } from "node:path";
import { Marked } from "marked";
import { gfmHeadingId } from "marked-gfm-heading-id";

const ROOT = new URL("../", import.meta.url);
const POLICY = "default-src 'none'; style-src 'self'; img-src 'self' data:";

/** The manual's pages and images, by their path in the site. `manual/` has the layout of the repository. */
export function manualFiles(): Map<string, Uint8Array> {
  const docs = readdirSync(new URL("docs", ROOT)).filter((name) => /\.(?:md|png)$/.test(name));
  const paths = ["README.md", "CONTRIBUTING.md", ...docs.map((name) => `docs/${name}`)];
  return new Map(
    paths.map((path) => {
      const bytes = readFileSync(new URL(path, ROOT));
      return [
        `manual/${asHtml(path)}`,
        path.endsWith(".md") ? Buffer.from(renderPage(path, String(bytes), paths)) : bytes,
      ];
    }),
  );
}

function asHtml(path: string): string {
  return path.replace(/\.md(?=#|$)/, ".html");
}

function renderPage(path: string, markdown: string, paths: readonly string[]): string {
  const folder = posix.dirname(path);
  const marked = new Marked(gfmHeadingId(), {
    renderer: {
      link({ href, tokens }) {
        if (/^(?:https?:|#)/.test(href)) return false;
        const text = this.parser.parseInline(tokens);
        // A link into the source code has no page here.
        return paths.includes(posix.join(folder, href.replace(/#.*/, "")))
          ? `<a href="${asHtml(href)}">${text}</a>`
          : text;
      },
    },
  });
  const body = marked.parse(markdown, { async: false });
  const title = /<h1[^>]*>(.*?)<\/h1>/.exec(body)?.[1].replace(/<[^>]*>/g, "") ?? path;
  const site = folder === "." ? ".." : "../..";
  return `<!doctype html>
<html lang="en">
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta name="color-scheme" content="light dark">
<meta http-equiv="Content-Security-Policy" content="${POLICY}">
<title>${title}</title>
<link rel="icon" href="data:,">
<link rel="stylesheet" href="${site}/manual.css">
<nav><a href="${site}/manual/README.html">jsonspan</a> <a href="${site}/index.html">Playground</a></nav>
<main>${body}</main>
</html>
`;
}
