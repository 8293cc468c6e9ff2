/** Longer words are not compared: nobody types them. */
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
      const distance = editDistance(folded, other.folded, 0, 0, allowed);
      if (distance > allowed) continue;
      // Of `max_size` and `maxSize`, `mxa_size` is nearer to the one that is written the same way.
      const isWrittenAlike = editDistance(word, other.candidate, 0, 0, distance) <= distance;
      near.push([other.candidate, isWrittenAlike ? distance : distance + 0.5]);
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

/**
 * The edits between the rests of two words, from `inA` and `inB` on, or `Infinity` if they are more than `allowed`.
 * An insertion, a deletion, a substitution and a swap of neighbours each count as one.
 */
function editDistance(a: string, b: string, inA: number, inB: number, allowed: number): number {
  let left = inA;
  let right = inB;
  for (; left < a.length && a[left] === b[right]; left++) right++;
  if (left >= a.length && right >= b.length) return 0;
  if (allowed === 0) return Infinity;
  const after = (fromA: number, fromB: number): number => editDistance(a, b, left + fromA, right + fromB, allowed - 1);
  const isSwap = a[left] === b[right + 1] && a[left + 1] === b[right];
  return 1 + Math.min(after(1, 1), after(1, 0), after(0, 1), isSwap ? after(2, 2) : Infinity);
}
