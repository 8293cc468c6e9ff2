// Which print options the kernel can serve. Any other option sends the work to the portable printer, so a new one is
// obeyed from the start, and is only slower until the kernel learns it.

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
  readonly keepBlankLines: boolean;
  readonly trailingCommas: string;
  readonly sortKeys: boolean;
  readonly toJson: boolean;
  /** The names of the options that do not have their default. */
  readonly changed: readonly string[];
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

/** Whether the record printer takes a text with comments. It cannot move them with an entry, or break lines for them. */
export function takesComments({ layout, sortKeys, keepBlankLines, toJson }: KernelSettings): boolean {
  if (toJson) return layout !== "fit" && !keepBlankLines;
  return (layout === "expanded" || layout === "compact") && !sortKeys;
}

/** A line ending as the kernel takes it: its bytes, little-endian. */
export function lineEndingWord({ lineEnding }: KernelSettings): number {
  return lineEnding.charCodeAt(0) | (lineEnding.charCodeAt(1) << 8);
}
