// Compares two layouts of the same tokens.
import { Char } from "../../source/index.js";

/** Moving a token to another line is a larger change than respacing it. */
const LINE_BREAK_COST = 3;

/** How far apart two layouts are: a cost for each place between two other characters where their whitespace differs. */
export function layoutDistance(a: string, b: string): number {
  let distance = 0;
  for (let atA = 0, atB = 0; atA < a.length && atB < b.length; atA++, atB++) {
    const [endA, endB] = [whitespaceEnd(a, atA), whitespaceEnd(b, atB)];
    if (endA === atA && endB === atB) continue;
    const [gapA, gapB] = [a.slice(atA, endA), b.slice(atB, endB)];
    if (gapA !== gapB) distance += hasLineBreak(gapA) === hasLineBreak(gapB) ? 1 : LINE_BREAK_COST;
    [atA, atB] = [endA, endB];
  }
  return distance;
}

/** Where two texts first differ: -1 if only `a` breaks the line there, 1 if only `b` does, and otherwise 0. */
export function firstToBreak(a: string, b: string): -1 | 0 | 1 {
  let at = 0;
  while (at < a.length && a.charCodeAt(at) === b.charCodeAt(at)) at++;
  return (Number(hasLineBreak(b.charAt(at))) - Number(hasLineBreak(a.charAt(at)))) as -1 | 0 | 1;
}

export function hasLineBreak(text: string): boolean {
  return text.includes("\n") || text.includes("\r");
}

function whitespaceEnd(text: string, start: number): number {
  let at = start;
  while (at < text.length && text.charCodeAt(at) <= Char.Space) at++;
  return at;
}
