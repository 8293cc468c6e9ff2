/** Longer words are not compared: nobody types them, and the comparison is quadratic. */
const LONGEST_WORD = 64;

/**
 * The candidates that a word may be a mistyping of, the nearest first. Case, `-` and `_` do not count. Beyond those, one
 * edit is allowed if either word has 4 characters or more, and two if both have 8 or more.
 */
export function nearMisses(word: string, candidates: Iterable<string>): string[] {
  return new NearMissIndex(candidates).find(word);
}

/** `nearMisses` for many words among the same candidates. */
export class NearMissIndex {
  private readonly entries: { readonly candidate: string; readonly folded: string; readonly letters: number }[] = [];

  constructor(candidates: Iterable<string>) {
    for (const candidate of candidates) {
      if (candidate.length > 2 * LONGEST_WORD) continue;
      const folded = fold(candidate);
      this.entries.push({ candidate, folded, letters: lettersOf(folded) });
    }
  }

  find(word: string): string[] {
    if (word.length > LONGEST_WORD) return [];
    const folded = fold(word);
    const letters = lettersOf(folded);

    const near: [candidate: string, distance: number][] = [];
    for (const other of this.entries) {
      const allowed = editsAllowed(folded.length, other.folded.length);
      if (Math.abs(other.folded.length - folded.length) > allowed || other.candidate === word) continue;
      // Each letter that only one of the two words has costs an edit.
      if (hasMoreBits(letters & ~other.letters, allowed) || hasMoreBits(other.letters & ~letters, allowed)) continue;
      const distance = editDistance(folded, other.folded);
      if (distance <= allowed) near.push([other.candidate, distance]);
    }
    return near.sort((a, b) => a[1] - b[1]).map(([candidate]) => candidate);
  }
}

function editsAllowed(length: number, otherLength: number): number {
  return Math.min(length, otherLength) >= 8 ? 2 : Math.max(length, otherLength) >= 4 ? 1 : 0;
}

/** The set of a word's characters, as 32 bits. Some characters share a bit. */
function lettersOf(word: string): number {
  let bits = 0;
  for (let at = 0; at < word.length; at++) bits |= 1 << word.charCodeAt(at);
  return bits;
}

function hasMoreBits(bits: number, count: number): boolean {
  let rest = bits;
  for (let cleared = 0; cleared < count; cleared++) rest &= rest - 1;
  return rest !== 0;
}

function fold(word: string): string {
  return word.toLowerCase().replace(/[-_]/g, "");
}

/** Optimal string alignment: an insertion, a deletion, a substitution and a swap of neighbours each count as one. */
function editDistance(a: string, b: string): number {
  let beforeLast: number[] = [];
  let last = Array.from({ length: b.length + 1 }, (_, column) => column);
  for (let row = 1; row <= a.length; row++) {
    const current = [row];
    for (let column = 1; column <= b.length; column++) {
      const substitution = last[column - 1] + (a[row - 1] === b[column - 1] ? 0 : 1);
      const isSwap = row > 1 && column > 1 && a[row - 1] === b[column - 2] && a[row - 2] === b[column - 1];
      const swap = isSwap ? beforeLast[column - 2] + 1 : Infinity;
      current.push(Math.min(last[column] + 1, current[column - 1] + 1, substitution, swap));
    }
    [beforeLast, last] = [last, current];
  }
  return last[b.length];
}
