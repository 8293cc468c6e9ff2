import { decodeBase64, type HostBuffer, hostBuffer } from "../source/index.js";
import { BINARY } from "./binary.js";
import { hostFunctions } from "./host.js";

/** Addresses in the kernel's memory; assembly/memory.ts describes them. */
export const enum Address {
  State = 0x1000,
  Depth = 0x1004,
  Output = 0x1008,
  Stop = 0x100c,
  Rounded = 0x1010,
  Closers = 0x10000,
  OpenRecords = 0x110000,
  Input = 0x510040,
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

interface Exports {
  readonly memory: WebAssembly.Memory;
  readonly scan: Pass;
  readonly printCompact: Pass;
  readonly printExpanded: Pass;
  bound(maxDepth: number, outEnd: number, unfinished: number, bias: number): void;
  scanInString(start: number, out: number): number;
  setIndent(width: number, byte: number, lineBreak: number): void;
  canonicalize(start: number, end: number, maxDepth: number): number;
  narrow(units: number, bytes: number, count: number): void;
  countBreaks(start: number, end: number): number;
  countLastLine(start: number, end: number): number;
  setAside(units: number, bytes: number, count: number, aside: number): number;
  widen(units: number, bytes: number, count: number, aside: number): number;
  seal(end: number): void;
  sealValid(start: number, end: number): number;
}

/** One instance of the kernel, with views of its memory. */
export class Kernel {
  readonly calls: Exports;
  bytes!: Uint8Array;
  words!: Int32Array;
  buffer: HostBuffer | undefined;
  /** Whose text is in the input area, for a caller that comes back to it; 0 for nobody's. */
  holder = 0;

  constructor(module: WebAssembly.Module) {
    const host = hostFunctions(() => {
      this.refresh();
      return this.bytes;
    });
    this.calls = new WebAssembly.Instance(module, { host }).exports as unknown as Exports;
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
    this.words = new Int32Array(this.bytes.buffer);
    this.buffer = hostBuffer(this.bytes);
  }

  register(address: Address): number {
    return this.words[address >> 2];
  }
}

/** `null` once it is known that there is no kernel to be had. */
let compiled: WebAssembly.Module | null | undefined;
let shared: Kernel | undefined;
let isEnabled = true;

function compile(): WebAssembly.Module | null {
  const host = globalThis as { process?: { env?: Record<string, string | undefined> } };
  try {
    if (host.process?.env?.JSONSPAN_ENGINE === "portable") return null;
  } catch {
    // A host that guards its environment has not asked for the portable engine.
  }
  try {
    return new WebAssembly.Module(decodeBase64(BINARY));
  } catch {
    // No WebAssembly, no SIMD, or a Content-Security-Policy that forbids them.
    return null;
  }
}

/** An instance for the caller alone, for work that keeps state in the kernel between calls. */
export function createKernel(): Kernel | undefined {
  if (compiled === undefined) compiled = compile();
  if (compiled === null || !isEnabled) return undefined;
  try {
    return new Kernel(compiled);
  } catch {
    // The host has no address space left for the memory.
    return undefined;
  }
}

/** The instance for work that runs to its end without calling out. */
export function sharedKernel(): Kernel | undefined {
  if (!isEnabled) return undefined;
  shared ??= createKernel();
  return shared;
}

/** Lets go of the shared instance if the last job grew it: WebAssembly memory never shrinks. */
export function trimSharedKernel(): void {
  if (shared !== undefined && shared.bytes.length > Capacity.KeptMemory) shared = undefined;
}

/** The engine in use: the WebAssembly SIMD kernel, or TypeScript alone where that is missing or forbidden. */
export function activeEngine(): "simd" | "portable" {
  return sharedKernel() === undefined ? "portable" : "simd";
}

/** For tests: turns the kernel off or on again. */
export function enableKernel(enabled: boolean): void {
  isEnabled = enabled;
}
