// The layout in force. ../../print-settings.ts sets it, and has the same flags.

export const EXPANDS_ALL: u32 = 1;
export const FITS: u32 = 2;
/** A space follows each colon, and each comma within a line. */
export const SPACED: u32 = 4;
export const PADS_OBJECTS: u32 = 8;
export const SORTS: u32 = 16;
export const KEEPS_BLANK_LINES: u32 = 32;
export const KEEPS_WRAPPED_OBJECTS: u32 = 64;
export const KEEPS_TRAILING_COMMAS: u32 = 128;
export const ADDS_TRAILING_COMMAS: u32 = 256;
export const READS_JSONC: u32 = 512;
export const FOLLOWS_BIOME: u32 = 1024;

export let flags: u32 = 0;
export let lineWidth: u32 = 0;
/** One level of indent: its byte, how many of them, and the columns that they take. */
export let indentByte: u32 = 0;
export let indentLength: u32 = 0;
export let indentColumns: u32 = 0;
/** One or two bytes, little-endian. */
export let lineEnding: u32 = 0;

export function setLayout(newFlags: u32, width: u32, byte: u32, length: u32, columns: u32, ending: u32): void {
  flags = newFlags;
  lineWidth = width;
  indentByte = byte;
  indentLength = length;
  indentColumns = columns;
  lineEnding = ending;
}
