import {
  type Document,
  openInput,
  type ReadOptions,
  type ReadSettings,
  readTree,
  resolveReadOptions,
} from "../parse/index.js";
import { type InputLike, type Output, spliceSource, type TextEdit } from "../source/index.js";
import type { JsonValue, Tree } from "../value/index.js";
import { applyOperations } from "./apply.js";
import { Draft } from "./draft.js";
import { renderEdits } from "./layout/index.js";
import { merge } from "./merge.js";
import { type Operation, readOperations } from "./operations.js";
import { openPatch } from "./values.js";

/** A list of operations, or the same as JSON text in the document's dialect, or parsed. */
export type Patch = readonly Operation[] | InputLike | Document | JsonValue;

/**
 * Applies a JSON Patch (RFC 6902, plus `set` and `rename`), all or nothing. The text outside the change stays as it
 * was, and new text is laid out like its neighbours. Bytes come back in their encoding, with their BOM.
 *
 * @throws {JsonSyntaxError} If the document is malformed.
 * @throws {JsonQueryError} If the patch is malformed.
 * @throws {JsonDataError} For a missing path or a failed `test`, placed at the nearest value in the document.
 * @throws {JsonLimitError} Past `maxBytes` or `maxDepth`.
 */
export function patch<T extends InputLike>(input: T, operations: Patch, options?: ReadOptions): Output<T> {
  const settings = resolveReadOptions(options);
  const tree = readTree(openInput(input, settings), settings);
  return spliceSource(tree.table.source, editsFor(tree, operations, settings)) as Output<T>;
}

/** The change that `patch` makes, as text edits in order that do not overlap. Their offsets are those of spans. */
export function patchEdits(input: InputLike, operations: Patch, options?: ReadOptions): TextEdit[] {
  const settings = resolveReadOptions(options);
  return editsFor(readTree(openInput(input, settings), settings), operations, settings);
}

/**
 * Applies a JSON Merge Patch (RFC 7386), keeping the rest of the text as `patch` does.
 * `patchDocument` is JSON text (any string or bytes), a `Document`, a `JsonValue` or a plain JavaScript value.
 *
 * @throws {JsonSyntaxError} If the document is malformed.
 * @throws {JsonQueryError} If the patch's text is malformed.
 */
export function mergePatch<T extends InputLike>(input: T, patchDocument: unknown, options?: ReadOptions): Output<T> {
  const settings = resolveReadOptions(options);
  const tree = readTree(openInput(input, settings), settings);
  const changes = openPatch(patchDocument, settings);
  const root = merge(new Draft(tree, 0), new Draft(changes.tree, changes.record));
  return spliceSource(tree.table.source, renderEdits(tree, root, settings)) as Output<T>;
}

function editsFor(tree: Tree, operations: Patch, settings: ReadSettings): TextEdit[] {
  const root = applyOperations(tree, readOperations(operations, settings), settings.limits.maxBytes);
  return renderEdits(tree, root, settings);
}
