import { checkOptions, type OptionTable } from "../diagnostic/index.js";
import type { JsonValue } from "../value/index.js";
import { checkDecoder, Decoder, type DecodeTask, type Infer } from "./decoder.js";
import { DiagnosticTree, type MemberDiagnostics, notOfKind, type PendingDiagnostic } from "./diagnostic-tree.js";

/** How many items an array may have. */
export interface LengthRange {
  /** The fewest. Default 0. */
  readonly min?: number;
  /** The most. By default there is no limit. */
  readonly max?: number;
}

const LENGTH_OPTIONS: OptionTable<LengthRange> = { min: "number", max: "number" };

/** An array whose items all have one decoder. */
export function array<Item>(item: Decoder<Item, boolean>, range: LengthRange = {}): Decoder<Item[]> {
  checkDecoder(item);
  checkOptions(range, LENGTH_OPTIONS);
  const { min = 0, max = Infinity } = range;
  return new Decoder({ start: (node) => decodeItems(node, () => item, min, max) });
}

/** An array with exactly one item for each decoder. */
export function tuple<const Items extends readonly Decoder<unknown, boolean>[]>(
  ...items: Items
): Decoder<{ -readonly [At in keyof Items]: Infer<Items[At]> }> {
  items.forEach(checkDecoder);
  return new Decoder({ start: (node) => decodeItems(node, (at) => items[at], items.length, items.length) });
}

function* decodeItems(
  node: JsonValue,
  decoderAt: (at: number) => Decoder<unknown, boolean> | undefined,
  min: number,
  max: number,
): DecodeTask {
  if (node.kind !== "array") return notOfKind(node, ["array"]);
  const { items } = node;
  const values: unknown[] = [];
  const parts: (PendingDiagnostic | MemberDiagnostics)[] =
    items.length < min || items.length > max ? [wrongLength(items.length, min, max)] : [];
  for (let step = 0; step < items.length; step++) {
    const decoder = decoderAt(step);
    if (decoder === undefined) break;
    const result = yield [decoder, items[step]];
    if (result instanceof DiagnosticTree) parts.push({ step, tree: result });
    else values.push(result);
  }
  return parts.length === 0 ? values : new DiagnosticTree(node, parts);
}

function wrongLength(length: number, min: number, max: number): PendingDiagnostic {
  const bound = length < min ? min : max;
  const limit = min === max ? "" : length < min ? "at least " : "at most ";
  return { code: "wrong-length", message: `expected ${limit}${bound} item${bound === 1 ? "" : "s"}, found ${length}` };
}
