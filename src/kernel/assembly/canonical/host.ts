// What the kernel asks of its host (../../host.ts).

/** Stores the top 128 bits of 10^exponent at `target`, low half first. */
export declare function storePowerOfTen(exponent: i32, target: usize): void;

/** Writes the canonical form of a number at `out`, and gives its end; or 0 if the number overflows a double. */
export declare function putHardNumber(start: usize, end: usize, out: usize): usize;
