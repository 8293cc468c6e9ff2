import { Flag, type Table } from "../../codemap/index.js";
import { type HostBuffer, hostBuffer } from "../../source/index.js";

/** How many bytes are made into a string at once. */
const BLOCK = 2048;

/**
 * Gives the strings of a table for a test that drops them again. `Table.string` copies each out of bytes alone, since
 * its caller may keep it. These are cut from a block that is copied once, which is several times quicker.
 */
export class StringReader {
  private readonly buffer: HostBuffer | undefined;
  private block = "";
  private blockStart = 0;

  constructor(private readonly table: Table) {
    const { text } = table.source;
    this.buffer = typeof text === "string" || table.replacesSurrogates ? undefined : hostBuffer(text);
  }

  /** The value of the string or key at a record. */
  read(record: number): string {
    const { table, buffer } = this;
    if (buffer === undefined || table.tag(record) & (Flag.NeedsDecoding | Flag.NonAscii)) return table.string(record);
    const start = table.start(record) + 1;
    const end = table.end(record) - 1;
    if (start < this.blockStart || end > this.blockStart + this.block.length) {
      this.block = buffer.latin1Slice(start, Math.min(buffer.length, end + BLOCK));
      this.blockStart = start;
    }
    return this.block.slice(start - this.blockStart, end - this.blockStart);
  }
}
