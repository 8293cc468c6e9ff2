// What printing asks of the host (../../record-printer.ts).

/** Reports a comment. False if the host cannot have the kernel go on. */
export declare function noteComment(start: usize, end: usize): bool;

/** The start of the first comment to print at or after an address, or -1. */
export declare function nextComment(from: usize): usize;

/**
 * Has the host's emitter write a gap that holds a comment, with its punctuation. `next` is one of the four below.
 * Gives the end of the output, with room for a bracket after it; or 0 if there is none.
 */
export declare function putGap(
  start: usize,
  end: usize,
  out: usize,
  next: i32,
  closer: u32,
  depth: usize,
  isEmpty: bool,
): usize;

export const BEFORE_MEMBER = 0;
export const BEFORE_VALUE = 1;
export const BEFORE_CLOSER = 2;
export const AFTER_ROOT = 3;

/** The columns that some UTF-8 takes. */
export declare function displayWidth(start: usize, end: usize): u32;
