/**
 * The layout of a record: three 32-bit words for each value and each key, in document order.
 *
 *     word 0   start offset
 *     word 1   end offset
 *     word 2   tag: the Kind in the low 3 bits; above them a container's size, or any other record's Flags
 *
 * A container's size counts the records of its subtree, itself included, and is 0 while it is still open. An object's
 * children alternate key, value. Entries have no record: an entry runs from its key's start to its value's end.
 * The kernel writes the same layout (kernel/assembly/record.ts).
 */
export const enum Layout {
  Start = 0,
  End = 1,
  Tag = 2,
  Words = 3,
  KindBits = 3,
  KindMask = 7,
}

export const enum Kind {
  Null,
  Boolean,
  Number,
  String,
  Key,
  /** Only in a stream: the closing bracket of a container whose record was in an earlier window. */
  Close,
  Array,
  Object,
}

export const enum Flag {
  None = 0,
  /** A boolean that is true. */
  True = 1 << 3,
  /** A string or key with a backslash. */
  Escaped = 1 << 4,
  /** A string or key in bytes that may not be all ASCII. In a string input it means nothing. */
  NonAscii = 1 << 5,
  /** A string or key with an escape from D800 to DFFF, paired or not. */
  Surrogate = 1 << 6,
  /** A number with a fraction or an exponent. */
  Decimal = 1 << 7,
  /** A number that may pass 2^53: it has an exponent, or more than 15 characters before any fraction. */
  Wide = 1 << 8,
  /** A token that only JSON5 allows. */
  Loose = 1 << 9,
  /** A malformed or missing token. The table's `respelled` has what recovery took it to mean. */
  Respelled = 1 << 10,
  /** Any flag of a string or key whose value is not simply the text between its quotes. */
  NeedsDecoding = Escaped | Loose | Respelled,
}

/** The number of records in the subtree whose first record has this tag. */
export function sizeOf(tag: number): number {
  return (tag & Layout.KindMask) >= Kind.Array ? tag >>> Layout.KindBits : 1;
}
