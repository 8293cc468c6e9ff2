// The kernel comes as two binaries. The small one only scans, so that a bundle which only reads JSON stays small; the
// full one does all else too. Each is compiled at its first use, and each instance has a memory of its own.
import { decodeHex, type HostBuffer, hostBuffer } from "../source/index.js";
import { BINARY, SCAN_BINARY } from "./binary.js";
import { hostFunctions } from "./host.js";

/** Addresses in the kernel's memory; assembly/memory.ts describes them. */
export const enum Address {
  State = 0x1000,
  Depth = 0x1004,
  Output = 0x1008,
  Stop = 0x100c,
  Rounded = 0x1010,
  RareFlags = 0x1014,
  HighestUnit = 0x1018,
  Closers = 0x10000,
  OpenRecords = 0x110000,
  Input = 0x560040,
  /** After a window and its padding: the UTF-16 units of a string's window, and then the first address after those. */
  Units = Input + 0x10080,
  Free = Units + 0x20080,
}

export const enum Capacity {
  /** The zero bytes that must follow the text, and the slack after any other area. */
  Padding = 128,
  /** How much text the kernel takes at a time: small enough to stay in the processor's cache. */
  Window = 0x10000,
  /** The deepest nesting that the kernel's stacks hold. */
  Depth = 0xfffff,
  /** An instance that has grown past this is dropped after use. */
  KeptMemory = 0x2000000,
  Page = 0x10000,
}

/** Where a pass stands: before a key or item, before a comma or closing bracket, or after the root. */
export const enum PassState {
  Member,
  Next,
  Done,
}

type Pass = (start: number, out: number, state: PassState, depth: number) => number;

/** What assembly/scan-only.ts exports. */
interface ScanExports {
  readonly memory: WebAssembly.Memory;
  readonly scan: Pass;
  bound(maxDepth: number, outEnd: number, unfinished: number, bias: number): void;
  scanInString(start: number, out: number): number;
  startIntegerSearch(): void;
  listLongIntegers(start: number, end: number, bias: number, out: number): number;
  narrow(units: number, bytes: number, count: number): void;
  seal(end: number): void;
  sealValid(start: number, end: number): number;
}

/** What assembly/index.ts exports. */
interface Exports extends ScanExports {
  readonly printCompact: Pass;
  readonly printExpanded: Pass;
  setIndent(width: number, byte: number, lineBreak: number): void;
  readonly printCommented: Pass;
  boundComments(start: number, end: number, isLast: boolean, outEnd: number): void;
  setLayout(flags: number, width: number, byte: number, length: number, columns: number, ending: number): void;
  printRecords(start: number, end: number, maxDepth: number, budget: number): number;
  canonicalize(start: number, end: number, maxDepth: number): number;
  startKeySearch(stack: number): void;
  searchKeys(start: number, end: number, firstIndex: number, bias: number, unitShift: number): number;
  nextSuspect(): number;
  countBreaks(start: number, end: number): number;
  countLastLine(start: number, end: number): number;
  arePaired(units: number, count: number): number;
  listLineStarts(start: number, end: number, bias: number, out: number): number;
  setAside(units: number, bytes: number, count: number, aside: number): number;
  widen(units: number, bytes: number, count: number, aside: number): number;
}

/** Makes the functions that a binary imports. `memory` gives the instance's bytes as they are now. */
type Imports = (memory: () => Uint8Array) => WebAssembly.ModuleImports;

/** An instance of either binary. */
export type ScanKernel = Kernel<ScanExports>;

/** One instance of the kernel, with views of its memory. */
export class Kernel<Calls extends ScanExports = Exports> {
  readonly calls: Calls;
  bytes!: Uint8Array;
  units!: Uint16Array;
  words!: Int32Array;
  buffer: HostBuffer | undefined;
  /** Whose text is in the input area, for a caller that comes back to it; 0 for nobody's. */
  holder = 0;

  constructor(module: WebAssembly.Module, imports: Imports) {
    const host = imports(() => {
      this.refresh();
      return this.bytes;
    });
    this.calls = new WebAssembly.Instance(module, { host }).exports as unknown as Calls;
    this.refresh();
  }

  /** Grows the memory to hold every address below `end`. False if the host will not. */
  reserve(end: number): boolean {
    if (end <= this.bytes.length) return true;
    try {
      this.calls.memory.grow(Math.ceil((end - this.bytes.length) / Capacity.Page));
    } catch {
      return false;
    }
    this.refresh();
    return true;
  }

  /** Makes the views again if the memory has grown. */
  refresh(): void {
    if (this.bytes?.length > 0) return;
    this.bytes = new Uint8Array(this.calls.memory.buffer);
    this.units = new Uint16Array(this.bytes.buffer);
    this.words = new Int32Array(this.bytes.buffer);
    this.buffer = hostBuffer(this.bytes);
  }

  register(address: Address): number {
    return this.words[address >> 2];
  }
}

let isEnabled = true;

/** A build for a host that cannot compile at run time has the modules themselves in place of their hex digits. */
function compile(binary: string | WebAssembly.Module): WebAssembly.Module | null {
  const host = globalThis as { process?: { env?: Record<string, string | undefined> } };
  try {
    if (host.process?.env?.JSONSPAN_ENGINE === "portable") return null;
  } catch {
    // A host that guards its environment has not asked for the portable engine.
  }
  try {
    return typeof binary === "string" ? new WebAssembly.Module(decodeHex(binary)) : binary;
  } catch {
    // No WebAssembly, no SIMD, or a Content-Security-Policy that forbids them.
    return null;
  }
}

/** Makes instances of one binary. */
class Loader<Calls extends ScanExports> {
  /** `null` once it is known that there is no kernel to be had. */
  private module: WebAssembly.Module | null | undefined = undefined;
  private instance: Kernel<Calls> | undefined = undefined;

  constructor(
    private readonly binary: string | WebAssembly.Module,
    private readonly imports: Imports,
  ) {}

  create(): Kernel<Calls> | undefined {
    if (this.module === undefined) this.module = compile(this.binary);
    if (this.module === null || !isEnabled) return undefined;
    try {
      return new Kernel(this.module, this.imports);
    } catch {
      // The host has no address space left for the memory.
      return undefined;
    }
  }

  shared(): Kernel<Calls> | undefined {
    if (!isEnabled) return undefined;
    this.instance ??= this.create();
    return this.instance;
  }

  trim(): void {
    if (this.instance !== undefined && this.instance.bytes.length > Capacity.KeptMemory) this.instance = undefined;
  }
}

const scanLoader = /* @__PURE__ */ new Loader<ScanExports>(SCAN_BINARY, () => ({}));
const fullLoader = /* @__PURE__ */ new Loader<Exports>(BINARY, hostFunctions);

/** The one instance of the small binary. */
export function scanKernel(): ScanKernel | undefined {
  return scanLoader.shared();
}

/** A full instance for the caller alone, for work that keeps state in the kernel between calls. */
export function createKernel(): Kernel | undefined {
  return fullLoader.create();
}

/** The full instance for work that runs to its end without calling out. */
export function sharedKernel(): Kernel | undefined {
  return fullLoader.shared();
}

/** Lets go of the shared instance if the last text grew it. */
export function trimSharedKernel(): void {
  fullLoader.trim();
}

/** The engine in use: the WebAssembly SIMD kernel, or TypeScript alone where that is missing or forbidden. */
export function activeEngine(): "simd" | "portable" {
  return scanKernel() === undefined ? "portable" : "simd";
}

/** For tests: turns the kernel off or on again. */
export function enableKernel(enabled: boolean): void {
  isEnabled = enabled;
}
