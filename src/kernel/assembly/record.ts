// The record layout of ../../codemap/record.ts, in bytes.

export const RECORD: usize = 12;
export const KIND_MASK: u32 = 7;

export const NULL: u32 = 0;
export const BOOLEAN: u32 = 1;
export const NUMBER: u32 = 2;
export const STRING: u32 = 3;
export const KEY: u32 = 4;
export const ARRAY: u32 = 6;
export const OBJECT: u32 = 7;

export const TRUE: u32 = 1 << 3;
export const ESCAPED: u32 = 1 << 4;
export const NON_ASCII: u32 = 1 << 5;
export const SURROGATE: u32 = 1 << 6;
export const DECIMAL: u32 = 1 << 7;
export const WIDE: u32 = 1 << 8;
/** ESCAPED, or one of the two flags that only the host sets: a JSON5 token, or a repaired one. */
export const NEEDS_DECODING: u32 = ESCAPED | (1 << 9) | (1 << 10);

/** The size of one record, as it stands in a container's tag. */
export const SIZE_ONE: u32 = 1 << 3;

export function putRecord(record: usize, start: usize, end: usize, tag: u32): void {
  store<u32>(record, start);
  store<u32>(record, end, 4);
  store<u32>(record, tag, 8);
}

export function startOf(record: usize): usize {
  return load<u32>(record);
}

export function endOf(record: usize): usize {
  return load<u32>(record, 4);
}

export function tagOf(record: usize): u32 {
  return load<u32>(record, 8);
}

/** The record after this one's subtree. */
export function nextOf(record: usize): usize {
  const tag = tagOf(record);
  return record + select<usize>((tag >> 3) * RECORD, RECORD, (tag & KIND_MASK) >= ARRAY);
}
