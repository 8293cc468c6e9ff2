// What the kernel asks of its host: arithmetic that is too wide for it (assembly/canonical/host.ts), and help with
// comments and character widths while it prints (assembly/print/host.ts).
import { sliceText } from "../source/index.js";

/** The functions of assembly/print/host.ts. */
export interface PrintHost {
  noteComment(start: number, end: number): boolean;
  nextComment(from: number): number;
  putGap(start: number, end: number, out: number, next: number, closer: number, depth: number, isEmpty: number): number;
  displayWidth(start: number, end: number): number;
}

/** Only the record printer calls these, and only within `withPrintHost`. */
let printHost: PrintHost | undefined;

export function withPrintHost<T>(host: PrintHost, work: () => T): T {
  printHost = host;
  try {
    return work();
  } finally {
    printHost = undefined;
  }
}

/** The kernel's imports. `memory` gives its bytes as they are now. */
export function hostFunctions(memory: () => Uint8Array): WebAssembly.ModuleImports {
  return {
    noteComment: (start: number, end: number) => printHost?.noteComment(start, end),
    nextComment: (from: number) => printHost?.nextComment(from),
    putGap: (start: number, end: number, out: number, next: number, closer: number, depth: number, isEmpty: number) =>
      printHost?.putGap(start, end, out, next, closer, depth, isEmpty),
    displayWidth: (start: number, end: number) => printHost?.displayWidth(start, end),

    storePowerOfTen(exponent: number, target: number): void {
      const power = 10n ** BigInt(Math.abs(exponent));
      const bits = BigInt(power.toString(2).length);
      const top = exponent < 0 ? (1n << (bits + 127n)) / power : (power << 128n) >> bits;
      const view = new DataView(memory().buffer, target);
      view.setBigUint64(0, top, true);
      view.setBigUint64(8, top >> 64n, true);
    },

    putHardNumber(start: number, end: number, out: number): number {
      const bytes = memory();
      const value = Number(sliceText(bytes, start, end));
      if (!Number.isFinite(value)) return 0;
      const spelling = String(value);
      for (let at = 0; at < spelling.length; at++) bytes[out + at] = spelling.charCodeAt(at);
      return out + spelling.length;
    },
  };
}
