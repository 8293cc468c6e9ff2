import { wrongArgument } from "../source/index.js";
import type { JsonValue } from "../value/index.js";
import { checkDecoder, type DecodeContext, Decoder, type DecodeTask, type Infer } from "./decoder.js";
import { DiagnosticTree, type MemberDiagnostics, notLiteral, notOfKind } from "./diagnostic-tree.js";
import { nullValue } from "./scalars.js";

/** Stands for a lazy decoder's result until it has one. */
const IN_PROGRESS = {};

/** In an `object`, a key that may be absent. It is then left out, or has `fallback`. `null` is not absence. */
export function optional<Value>(decoder: Decoder<Value, boolean>): Decoder<Value, true>;
export function optional<Value>(decoder: Decoder<Value, boolean>, fallback: NoInfer<Value>): Decoder<Value>;
export function optional<Value>(decoder: Decoder<Value, boolean>, fallback?: Value): Decoder<Value, boolean> {
  checkDecoder(decoder);
  return new Decoder(decoder.rule, fallback === undefined ? "omit" : () => fallback);
}

/** A decoder's value, or `null`. */
export function nullable<Value, IsOptional extends boolean>(
  decoder: Decoder<Value, IsOptional>,
): Decoder<Value | null, IsOptional> {
  return new Decoder(union(decoder, nullValue()).rule, decoder.whenAbsent);
}

/** The value of the first decoder that accepts. If none does, the diagnostics are those of the one that came closest. */
export function union<const Choices extends readonly Decoder<unknown, boolean>[]>(
  ...choices: Choices
): Decoder<Infer<Choices[number]>> {
  if (choices.length === 0) throw new TypeError("Expected at least one decoder in a union");
  choices.forEach(checkDecoder);
  function* start(node: JsonValue, context: DecodeContext): DecodeTask {
    const trees: DiagnosticTree[] = [];
    for (const choice of choices) {
      context.openUnions++;
      const result = yield [choice, node];
      context.openUnions--;
      if (!(result instanceof DiagnosticTree)) return result;
      trees.push(result);
    }
    return closest(node, trees);
  }
  return new Decoder({ start });
}

/** A decoder that is looked up when first used, for shapes that contain themselves. */
export function lazy<Value>(make: () => Decoder<Value, boolean>): Decoder<Value> {
  if (typeof make !== "function") throw wrongArgument("a function that gives a decoder", make);
  let decoder: Decoder<Value, boolean> | undefined;
  function* start(node: JsonValue, { openUnions, results }: DecodeContext): DecodeTask {
    decoder ??= make();
    checkDecoder(decoder);
    // Each choice of a union may come down to the same node. Without its earlier result, time doubles with every level.
    const known = results.get(make) ?? new Map<JsonValue, unknown>();
    results.set(make, known);
    if (known.get(node) === IN_PROGRESS) throw new TypeError("A lazy decoder came back to itself on the same value");
    if (known.has(node)) return known.get(node);
    known.set(node, IN_PROGRESS);
    const result = yield [decoder, node];
    if (openUnions > 0 && node.is("array", "object")) known.set(node, result);
    else known.delete(node);
    return result;
  }
  return new Decoder({ start });
}

/** Prefers choices of the right kind, then those whose tag matches, then the fewest diagnostics. */
function closest(node: JsonValue, trees: readonly DiagnosticTree[]): DiagnosticTree {
  const rightKind = trees.filter((tree) => tree.mismatch === undefined);
  if (rightKind.length === 0) return mergeMismatches(trees);
  const rightTag = rightKind.filter((tree) => wrongTag(tree) === undefined);
  const tags = rightKind.map(wrongTag).filter((tag) => tag !== undefined);
  if (rightTag.length === 0 && tags.length > 1 && tags.every((tag) => tag.step === tags[0].step)) {
    return new DiagnosticTree(node, [{ step: tags[0].step, tree: mergeMismatches(tags.map((tag) => tag.tree)) }]);
  }
  return (rightTag.length > 0 ? rightTag : rightKind).reduce((best, next) => (next.count < best.count ? next : best));
}

/** The first member that is not its `literal`. */
function wrongTag({ parts }: DiagnosticTree): MemberDiagnostics | undefined {
  return parts.find((part): part is MemberDiagnostics => "step" in part && part.tree.mismatch?.code === "wrong-value");
}

function mergeMismatches(trees: readonly DiagnosticTree[]): DiagnosticTree {
  const expected = [...new Set(trees.flatMap((tree) => tree.mismatch?.expected ?? []))];
  const hasLiteral = trees.some((tree) => tree.mismatch?.code === "wrong-value");
  return (hasLiteral ? notLiteral : notOfKind)(trees[0].node, expected);
}
