import { Kind } from "../../codemap/index.js";
import type { ReadSettings } from "../../parse/index.js";
import type { TextEdit } from "../../source/index.js";
import type { Tree } from "../../value/index.js";
import type { Draft } from "../draft.js";
import { compose } from "./compose.js";
import { EditBuilder } from "./edit-builder.js";
import { IndentingCopier, NO_SHIFT } from "./indenting-copier.js";
import { MemberWriter, type PendingValue, type ValueContext } from "./member-writer.js";
import { ContainerRewriter } from "./rewrite.js";
import { SourceLayout } from "./source-layout.js";

/** The edits that turn a document's text into that of a draft. Only the containers that changed are visited. */
export function renderEdits(tree: Tree, root: Draft, { dialect, limits }: ReadSettings): TextEdit[] {
  const { table } = tree;
  const writer = new MemberWriter(new SourceLayout(tree, dialect === "json5"));
  const edits = new EditBuilder(table.source, table.start(0), limits.maxBytes);
  const inPlace = new IndentingCopier(edits, table);
  const fresh = inPlace.moved(NO_SHIFT);
  const copies = new CopiedTexts(edits);
  const isOriginal = root.tree === tree && root.record === 0;
  const first: PendingValue = {
    value: root,
    place: () => rootPlace(writer, isOriginal),
    copier: isOriginal ? inPlace : undefined,
  };
  const open: Iterator<PendingValue>[] = [[first].values()];
  while (open.length > 0) {
    const { done, value: pending } = open[open.length - 1].next();
    if (done) open.pop();
    else if (pending.value.kind >= Kind.Array) {
      const steps = writeContainer(writer, fresh, pending);
      open.push(pending.value.shared && pending.copier === undefined ? copies.writeOnce(pending, steps) : steps);
    } else if (pending.value.tree !== tree) fresh.token(writer.token(pending.value.tree.table, pending.value.record));
    else fresh.token(table.raw(pending.value.record));
  }
  return edits.finish(table.end(0));
}

function* writeContainer(writer: MemberWriter, fresh: IndentingCopier, pending: PendingValue): Generator<PendingValue> {
  const { value, place } = pending;
  const { layout } = writer;
  if (value.tree !== layout.tree) {
    fresh.token(value.kind === Kind.Object ? "{" : "[");
    yield* compose(writer, fresh, value, place(), false);
    fresh.token(value.kind === Kind.Object ? "}" : "]");
    return;
  }
  const copier = pending.copier ?? fresh.moved({ from: layout.indentOf(value.record), to: place().indent });
  const [start, end] = [layout.tree.table.start(value.record), layout.tree.table.end(value.record)];
  if (!value.changed) {
    copier.copy(start, end);
  } else if (end - start === "{}".length) {
    copier.copy(start, start + 1);
    yield* compose(writer, fresh, value, place(), true);
    copier.copy(start + 1, end);
  } else {
    yield* new ContainerRewriter(writer, copier, layout.container(value.record), place).write(value);
  }
}

/**
 * The text of each value that is in several places. A patch that copies the root into itself doubles the output with
 * every operation, so a copy is laid out once for each kind of place, and its text is used again.
 */
class CopiedTexts {
  private readonly texts = new Map<Draft, Map<string, string>>();

  constructor(private readonly edits: EditBuilder) {}

  /** Runs `steps`, which write the value, unless its text for such a place is known. */
  *writeOnce(pending: PendingValue, steps: Generator<PendingValue>): Generator<PendingValue> {
    const { indent, isExpanded, hasTrailingComma, neighbours } = pending.place();
    const place = `${isExpanded} ${hasTrailingComma} ${neighbours.map(({ record }) => record)} ${indent}`;
    const texts = this.texts.get(pending.value) ?? new Map<string, string>();
    this.texts.set(pending.value, texts);
    const known = texts.get(place);
    if (known !== undefined) return this.edits.insert(known);
    const stop = this.edits.record();
    yield* steps;
    texts.set(place, stop());
  }
}

/** The context in which the root is written. A new root copies the layout of the one that it replaces. */
function rootPlace({ layout }: MemberWriter, isOriginal: boolean): ValueContext {
  const old = !isOriginal && layout.tree.table.kind(0) >= Kind.Array ? layout.container(0) : undefined;
  return {
    indent: layout.indentOf(0),
    isExpanded: old?.isExpanded ?? false,
    hasTrailingComma: old?.hasTrailingComma ?? false,
    neighbours: old !== undefined && old.count > 0 ? [old] : [],
  };
}
