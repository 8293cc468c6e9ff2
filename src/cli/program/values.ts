// Readers for the values of flags.

import { InvalidArgumentError } from "commander";
import { applyEdits } from "../../index.js";

const SIZE = /^(\d+)\s*(?:([kmg])i?)?b?$/i;
const WIDEST_INDENT = 10;

export function wholeNumber(text: string): number {
  if (!/^\d{1,15}$/.test(text)) throw new InvalidArgumentError("Expected a whole number.");
  return Number(text);
}

export function positiveNumber(text: string): number {
  if (wholeNumber(text) === 0) throw new InvalidArgumentError("Expected 1 or more.");
  return Number(text);
}

export function byteSize(text: string): number {
  const match = SIZE.exec(text);
  if (match === null) throw new InvalidArgumentError("Expected a size such as 4096, 64K, 500M or 2G.");
  return Number(match[1]) * 1024 ** (match[2] === undefined ? 0 : "kmg".indexOf(match[2].toLowerCase()) + 1);
}

export function indentation(text: string): number | "\t" {
  if (text === "tab") return "\t";
  if (/^\d+$/.test(text) && Number(text) <= WIDEST_INDENT) return Number(text);
  throw new InvalidArgumentError(`Expected "tab" or a number from 0 to ${WIDEST_INDENT}.`);
}

export function encodingLabel(label: string): string {
  try {
    applyEdits(new Uint8Array(), [], { encoding: label });
    return label;
  } catch {
    throw new InvalidArgumentError('Expected "auto" or a label such as utf-8, utf-16le or windows-1252.');
  }
}

/** For a flag that may be repeated, or given a list with commas. */
export function list(text: string, earlier: readonly string[] = []): string[] {
  return [...earlier, ...text.split(",").map((item) => item.trim())];
}
