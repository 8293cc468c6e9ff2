// Which print options the kernel can serve. Any other option sends the work to the portable printer, so a new one is
// obeyed from the start, and is only slower until the kernel learns it.
import type { Kernel } from "./instance.js";

/** The print settings that the kernel reads. */
export interface KernelSettings {
  readonly layout: string;
  /** One level: all spaces or all tabs. */
  readonly indent: string;
  readonly indentWidth: number;
  readonly width: number;
  readonly lineEnding: string;
  readonly finalNewline: boolean;
  readonly bracketSpacing: boolean;
  readonly objectWrap: string;
  readonly fitRules: string;
  readonly keepBlankLines: boolean;
  readonly trailingCommas: string;
  readonly sortKeys: boolean;
  readonly toJson: boolean;
  readonly trimComments: boolean;
  /** The names of the options that do not have their default. */
  readonly changed: readonly string[];
}

/** What the kernel may take in and give out when it prints a whole text. */
export interface WholeTextBounds {
  /** Whether comments and trailing commas are allowed. */
  readonly isJsonc: boolean;
  readonly maxDepth: number;
  /** The most bytes of output. */
  readonly budget: number;
}

/** What the one-pass printer obeys, or what makes no difference to strict JSON in its two layouts. */
const ONE_PASS: readonly string[] = [
  "layout",
  "indent",
  "lineEnding",
  "finalNewline",
  "width",
  "tabWidth",
  "objectWrap",
  "fitRules",
  "to",
  "trimComments",
];
/** What the record printer obeys besides. */
const FROM_RECORDS: readonly string[] = ["sortKeys", "keepBlankLines", "trailingCommas", "bracketSpacing"];

export function printsInOnePass({ layout, changed }: KernelSettings): boolean {
  return (layout === "expanded" || layout === "compact") && changed.every((name) => ONE_PASS.includes(name));
}

export function printsFromRecords({ changed }: KernelSettings): boolean {
  return changed.every((name) => ONE_PASS.includes(name) || FROM_RECORDS.includes(name));
}

/** Whether the record printer should try a text with comments. It still refuses one whose comments would have to move. */
export function takesComments({ layout, keepBlankLines, toJson }: KernelSettings): boolean {
  return toJson ? layout !== "fit" && !keepBlankLines : layout !== "inline";
}

/** Whether the one-pass printer should go on through comments. It only copies them. */
export function copiesComments({ layout, toJson, trimComments }: KernelSettings): boolean {
  return layout === "expanded" && !toJson && !trimComments;
}

/** As in assembly/print/settings.ts. */
const enum LayoutFlag {
  ExpandsAll = 1,
  Fits = 2,
  Spaced = 4,
  PadsObjects = 8,
  Sorts = 16,
  KeepsBlankLines = 32,
  KeepsWrappedObjects = 64,
  KeepsTrailingCommas = 128,
  AddsTrailingCommas = 256,
  ReadsJsonc = 512,
  FollowsBiome = 1024,
}

/** No text that the kernel holds is this wide, so it stands for any greater width. */
const WIDEST = 0x3ffffffe;

export function setLayout(kernel: Kernel, settings: KernelSettings, isJsonc: boolean): void {
  const { layout, indent, trailingCommas } = settings;
  const flags =
    (layout === "expanded" ? LayoutFlag.ExpandsAll : 0) |
    (layout === "fit" ? LayoutFlag.Fits : 0) |
    (layout === "compact" ? 0 : LayoutFlag.Spaced) |
    (settings.bracketSpacing ? LayoutFlag.PadsObjects : 0) |
    (settings.sortKeys ? LayoutFlag.Sorts : 0) |
    (settings.keepBlankLines ? LayoutFlag.KeepsBlankLines : 0) |
    (settings.objectWrap === "preserve" ? LayoutFlag.KeepsWrappedObjects : 0) |
    (isJsonc && trailingCommas === "keep" ? LayoutFlag.KeepsTrailingCommas : 0) |
    (trailingCommas === "all" ? LayoutFlag.AddsTrailingCommas : 0) |
    (settings.fitRules === "biome" ? LayoutFlag.FollowsBiome : 0) |
    (isJsonc ? LayoutFlag.ReadsJsonc : 0);
  const width = Math.min(settings.width, WIDEST);
  kernel.calls.setLayout(
    flags,
    width,
    indent.charCodeAt(0),
    indent.length,
    Math.min(settings.indentWidth, WIDEST),
    lineEndingWord(settings),
  );
}

/** A line ending as the kernel takes it: its bytes, little-endian. */
export function lineEndingWord({ lineEnding }: KernelSettings): number {
  return lineEnding.charCodeAt(0) | (lineEnding.charCodeAt(1) << 8);
}
