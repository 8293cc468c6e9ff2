import { Kind } from "../../codemap/index.js";
import type { ReadSettings } from "../../parse/index.js";
import type { TextEdit } from "../../source/index.js";
import type { Tree } from "../../value/index.js";
import type { Draft } from "../draft.js";
import { compose } from "./compose.js";
import { Page } from "./page.js";
import { NO_SHIFT, Pen } from "./pen.js";
import { Rewrite } from "./rewrite.js";
import { type Place, Scribe, type Task } from "./scribe.js";
import { Writer } from "./writer.js";

/** The edits that turn a document's text into that of a draft. Only the containers that changed are visited. */
export function renderEdits(tree: Tree, root: Draft, { dialect, limits }: ReadSettings): TextEdit[] {
  const { table } = tree;
  const scribe = new Scribe(new Page(tree, dialect === "json5"));
  const writer = new Writer(table.source, table.start(0), limits.maxBytes);
  const inPlace = new Pen(writer, table);
  const anew = inPlace.moved(NO_SHIFT);
  const copies = new CopiedTexts(writer);
  const isOriginal = root.tree === tree && root.record === 0;
  const first: Task = {
    value: root,
    place: () => rootPlace(scribe, isOriginal),
    pen: isOriginal ? inPlace : undefined,
  };
  const open: Iterator<Task>[] = [[first].values()];
  while (open.length > 0) {
    const { done, value: task } = open[open.length - 1].next();
    if (done) open.pop();
    else if (task.value.kind >= Kind.Array) {
      const steps = writeContainer(scribe, anew, task);
      open.push(task.value.shared && task.pen === undefined ? copies.writeOnce(task, steps) : steps);
    } else if (task.value.tree !== tree) anew.token(scribe.token(task.value.tree.table, task.value.record));
    else anew.token(table.raw(task.value.record));
  }
  return writer.finish(table.end(0));
}

function* writeContainer(scribe: Scribe, anew: Pen, task: Task): Generator<Task> {
  const { value, place } = task;
  const { page } = scribe;
  if (value.tree !== page.tree) {
    anew.token(value.kind === Kind.Object ? "{" : "[");
    yield* compose(scribe, anew, value, place(), false);
    anew.token(value.kind === Kind.Object ? "}" : "]");
    return;
  }
  const pen = task.pen ?? anew.moved({ from: page.indentOf(value.record), to: place().indent });
  const [start, end] = [page.tree.table.start(value.record), page.tree.table.end(value.record)];
  if (!value.changed) {
    pen.copy(start, end);
  } else if (end - start === "{}".length) {
    pen.copy(start, start + 1);
    yield* compose(scribe, anew, value, place(), true);
    pen.copy(start + 1, end);
  } else {
    yield* new Rewrite(scribe, pen, page.frame(value.record), place).write(value);
  }
}

/**
 * The text of each value that is in several places. A patch that copies the root into itself doubles the output with
 * every operation, so a copy is laid out once for each kind of place, and its text is used again.
 */
class CopiedTexts {
  private readonly texts = new Map<Draft, Map<string, string>>();

  constructor(private readonly writer: Writer) {}

  /** Runs `steps`, which write the task's value, unless its text for such a place is known. */
  *writeOnce(task: Task, steps: Generator<Task>): Generator<Task> {
    const { indent, isExpanded, hasTrailingComma, neighbours } = task.place();
    const place = `${isExpanded} ${hasTrailingComma} ${neighbours.map(({ record }) => record)} ${indent}`;
    const texts = this.texts.get(task.value) ?? new Map<string, string>();
    this.texts.set(task.value, texts);
    const known = texts.get(place);
    if (known !== undefined) return this.writer.insert(known);
    const stop = this.writer.record();
    yield* steps;
    texts.set(place, stop());
  }
}

/** A new root takes after the one it replaces. */
function rootPlace({ page }: Scribe, isOriginal: boolean): Place {
  const old = !isOriginal && page.tree.table.kind(0) >= Kind.Array ? page.frame(0) : undefined;
  return {
    indent: page.indentOf(0),
    isExpanded: old?.isExpanded ?? false,
    hasTrailingComma: old?.hasTrailingComma ?? false,
    neighbours: old !== undefined && old.count > 0 ? [old] : [],
  };
}
