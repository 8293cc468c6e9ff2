import { detach, escapeUnits } from "../source/index.js";

// Controls, lone surrogates, line separators, and the marks that reorder text on a screen.
const UNPRINTABLE = /[\p{Cc}\p{Cs}\u061c\u200e\u200f\u2028-\u202e\u2066-\u2069\ufeff]/gu;
const EXCERPT_LENGTH = 40;

/**
 * Escapes the characters of a document's text that a terminal would act on or that break a line. The result is a copy.
 */
export function printable(text: string): string {
  return detach(text).replace(UNPRINTABLE, escapeUnits);
}

/** A document's text, made short and safe enough for a message. */
export function excerpt(text: string): string {
  if (text.length <= EXCERPT_LENGTH) return printable(text);
  return `${printable(text.slice(0, EXCERPT_LENGTH).replace(/[\ud800-\udbff]$/, ""))}…`;
}

/** A key or string value for a message, in quotes. */
export function quoted(value: string): string {
  return `"${excerpt(value.slice(0, EXCERPT_LENGTH + 1).replace(/["\\]/g, "\\$&"))}"`;
}
