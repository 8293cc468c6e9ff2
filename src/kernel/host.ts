// What the kernel asks of its host (assembly/canonical/host.ts). Both are rare: they are for what the kernel's
// fixed-width arithmetic cannot do.
import { sliceText } from "../source/index.js";

/** The kernel's imports. `memory` gives its bytes as they are now. */
export function hostFunctions(memory: () => Uint8Array): WebAssembly.ModuleImports {
  return {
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
