// A schema is not trusted. Its Markdown is shown, but not its HTML, its images or links that are not to the web.
import { Lexer, type Token, walkTokens } from "marked";
import { type MarkupContent, MarkupKind } from "vscode-languageserver";
import { printable } from "../index.js";

/** A paragraph or more for a hover or a completion, in both forms that an editor may ask for. */
export interface Prose {
  readonly plain: string;
  /** Is called only for an editor that shows Markdown. */
  markdown(): string;
}

const MAX_LENGTH = 10_000;
/** How often Markdown is cleaned. Removing one unsafe token can join its neighbours into another. */
const MAX_PASSES = 3;
const WEB_ADDRESS = /^(?:https?:\/\/|mailto:)/i;

export function plainProse(text: string): Prose {
  const plain = cleaned(text);
  return { plain, markdown: () => escaped(plain) };
}

export function boldProse(text: string): Prose {
  const plain = cleaned(text).replace(/\s+/g, " ");
  return { plain, markdown: () => `**${escaped(plain)}**` };
}

/** `plain` is for editors without Markdown, if the schema has such a version. */
export function markdownProse(text: string, plain = text): Prose {
  return { plain: cleaned(plain), markdown: () => sanitized(cleaned(text)) };
}

/** Lines in a code block. Each must start with a word of ours, so that none can close the block. */
export function codeProse(lines: readonly string[]): Prose {
  const plain = lines.map(printable).join("\n");
  return { plain, markdown: () => `\`\`\`text\n${plain}\n\`\`\`` };
}

export function toMarkup(parts: readonly Prose[], asMarkdown: boolean): MarkupContent {
  if (!asMarkdown) return { kind: MarkupKind.PlainText, value: parts.map(({ plain }) => plain).join("\n\n") };
  // A code block that one part leaves open would end at a fence in the next, and set that part's code free.
  const value = parts.map((part) => part.markdown()).join("\n\n");
  if (parts.length < 2 || unsafeTokens(value).length === 0) return { kind: MarkupKind.Markdown, value };
  return { kind: MarkupKind.Markdown, value: parts.map(({ plain }) => escaped(plain)).join("\n\n") };
}

function cleaned(text: string): string {
  const short = text.length > MAX_LENGTH ? `${text.slice(0, MAX_LENGTH)}…` : text;
  return short
    .trim()
    .replaceAll("\t", "    ")
    .split(/\r\n?|\n/)
    .map(printable)
    .join("\n");
}

/** Markdown that shows a text as it is. */
function escaped(text: string): string {
  return text
    .replace(/[\\`*_[\]~|]|&(?=#?\w+;)/g, "\\$&")
    .replaceAll("<", "&lt;")
    .replace(/^ +/gm, "")
    .replace(/^[#>=+-]/gm, "\\$&")
    .replace(/(?<=.)\n(?=.)/g, "  \n");
}

/** Markdown with each unsafe token turned into text. If that does not make it safe, all of it is. */
function sanitized(markdown: string): string {
  let text = markdown;
  for (let pass = 0; pass < MAX_PASSES; pass++) {
    const tokens = unsafeTokens(text);
    if (tokens.length === 0) return text;
    for (const token of tokens) text = text.replaceAll(token.raw, () => ("text" in token ? escaped(token.text) : ""));
  }
  return escaped(markdown);
}

function unsafeTokens(markdown: string): Token[] {
  const found: Token[] = [];
  if (!/<|\][(:]/.test(markdown)) return found;
  walkTokens(Lexer.lex(markdown), (token) => {
    const isLink = token.type === "link" || token.type === "def";
    if (token.type === "html" || token.type === "image" || (isLink && !WEB_ADDRESS.test(token.href))) found.push(token);
  });
  return found;
}
