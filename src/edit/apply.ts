// What each operation does to the draft of a document (RFC 6902, section 4).
import { isNonFinite, Kind } from "../codemap/index.js";
import { JsonDataError, printable, quoted, tooLarge } from "../diagnostic/index.js";
import { formatPointer, indexOfStep, type Step } from "../path/index.js";
import { compareNumberTexts, type Tree } from "../value/index.js";
import { Draft, type DraftMember, NEW, type Origin } from "./draft.js";
import { type CheckedOperation, describe, type Steps, startsWith } from "./operations.js";
import { emptyObject } from "./values.js";

const LONGEST_POINTER_SHOWN = 200;

/** The document's root after the operations. Throws at the first that cannot be done. */
export function applyOperations(tree: Tree, operations: readonly CheckedOperation[], maxBytes: number): Draft {
  const patcher = new Patcher(tree, operations);
  for (; patcher.index < operations.length; patcher.index++) {
    patcher.apply(operations[patcher.index]);
    // Each copy can double the document, so waiting for the text to show its size could take for ever.
    if (operations[patcher.index].op === "copy" && patcher.root.size > maxBytes) throw tooLarge("output", maxBytes);
  }
  return patcher.root;
}

class Patcher {
  root: Draft;
  index = 0;

  constructor(
    private readonly tree: Tree,
    private readonly operations: readonly CheckedOperation[],
  ) {
    this.root = new Draft(tree, 0);
  }

  apply(operation: CheckedOperation): void {
    const { op, path } = operation;
    if (op === "add") this.add(path, operation.value);
    else if (op === "replace") this.replace(path, operation.value);
    else if (op === "set") this.set(path, operation.value);
    else if (op === "test") this.test(path, operation.value);
    else if (op === "move") this.move(operation.from, path);
    else if (op === "copy") this.copy(operation.from, path);
    else if (op === "rename") this.rename(path, operation.key);
    else this.remove(path);
  }

  private add(path: Steps, value: Draft, origin?: Origin): void {
    const parent = this.find(path.slice(0, -1));
    const step = path.at(-1);
    if (step === undefined || (parent.kind === Kind.Object && parent.get(step) !== undefined)) {
      this.replace(path, value, origin);
    } else if (parent.kind === Kind.Object) {
      this.openParent(path, value.size + 1).insert({ key: String(step), value, slot: NEW, origin });
    } else {
      const index = parent.kind !== Kind.Array ? -1 : step === "-" ? parent.length : indexOfStep(step);
      if (index < 0 || index > parent.length) throw this.missing(path, parent, step);
      this.openParent(path, value.size + 1).insert({ key: "", value, slot: NEW, origin }, index);
    }
  }

  private replace(path: Steps, value: Draft, origin?: Origin): void {
    const old = this.find(path);
    const step = path.at(-1);
    if (step === undefined) {
      this.root = value;
      return;
    }
    const parent = this.openParent(path, value.size - old.size);
    const member = parent.get(step) as DraftMember;
    parent.replace(step, { ...member, value, origin: origin ?? member.origin });
  }

  private set(path: Steps, value: Draft): void {
    const depth = this.valuesAlong(path).length - 1;
    if (depth === path.length) {
      this.replace(path, value);
      return;
    }
    let outermost = value;
    for (let at = path.length - 1; at > depth; at--) {
      const parent = emptyObject().writable();
      parent.insert({ key: String(path[at]), value: outermost, slot: NEW });
      parent.size += outermost.size;
      outermost = parent;
    }
    this.add(path.slice(0, depth + 1), outermost);
  }

  private remove(path: Steps): DraftMember {
    const { size } = this.find(path);
    const step = path.at(-1);
    if (step === undefined) throw this.error(path, "remove-root", "found the root, expected an entry or an item");
    const parent = this.openParent(path, -size - 1);
    const member = parent.get(step) as DraftMember;
    parent.remove(step);
    return member;
  }

  private move(from: Steps, path: Steps): void {
    this.find(from);
    if (startsWith(path, from)) return;
    const { value, origin } = this.remove(from);
    this.add(path, value, origin);
  }

  private copy(from: Steps, path: Steps): void {
    const value = this.find(from);
    value.shared = true;
    this.add(path, value);
  }

  private rename(path: Steps, key: string): void {
    this.find(path);
    const parent = this.find(path.slice(0, -1));
    if (path.length === 0 || parent.kind !== Kind.Object) {
      throw this.error(path, "wrong-kind", `found ${path.length === 0 ? "the root" : "an item"}, expected an entry`);
    }
    const old = String(path.at(-1));
    if (old === key) return;
    if (parent.get(key) !== undefined) {
      throw this.error([...path.slice(0, -1), key], "key-exists", `found the key ${quoted(key)} in use already`);
    }
    this.openParent(path, 0).rename(old, key);
  }

  private test(path: Steps, expected: Draft): void {
    const found = this.find(path);
    if (isEqual(found, expected)) return;
    const isAlike = found.kind >= Kind.Array && found.kind === expected.kind;
    const words = isAlike ? " that differs from the one expected" : `, expected ${describe(expected)}`;
    throw this.error(path, "test-failed", `found ${describe(found)}${words}`);
  }

  /** The root and the values along a path, as far as they exist. */
  private valuesAlong(path: Steps): Draft[] {
    const values = [this.root];
    for (const step of path) {
      const member = values[values.length - 1].get(step);
      if (member === undefined) break;
      values.push(member.value);
    }
    return values;
  }

  private find(path: Steps): Draft {
    const values = this.valuesAlong(path);
    const depth = values.length - 1;
    if (depth < path.length) throw this.missing(path, values[depth], path[depth]);
    return values[depth];
  }

  /** The container of a path's last step, which must exist, made ready for a change of about `growth` in size. */
  private openParent(path: Steps, growth: number): Draft {
    this.root = this.root.writable();
    let parent = this.root;
    parent.size += growth;
    for (let at = 0; at < path.length - 1; at++) {
      const member = parent.get(path[at]) as DraftMember;
      const value = member.value.writable();
      if (value !== member.value) parent.replace(path[at], { ...member, value });
      parent = value;
      parent.size += growth;
    }
    return parent;
  }

  private missing(path: Steps, parent: Draft, step: Step): JsonDataError {
    const name = quoted(String(step));
    let reason = `found ${describe(parent)}, expected an object or array to hold ${name}`;
    if (parent.kind === Kind.Object) reason = `found no key ${name} in the object`;
    if (parent.kind === Kind.Array) reason = `found no index ${name} in an array of length ${parent.length}`;
    return this.error(path, "no-such-path", reason);
  }

  /** An error placed at the innermost value on a path that is in the document's text. */
  private error(path: Steps, code: string, reason: string): JsonDataError {
    const operation = this.operations[this.index];
    const paths = "from" in operation ? [operation.from, operation.path] : [operation.path];
    const message = `Operation ${this.index + 1} (${operation.op} ${paths.map(show).join(" to ")}) failed: ${reason}`;
    const nearest = this.valuesAlong(path).findLast((draft) => draft.tree === this.tree);
    return new JsonDataError(this.tree.diagnose(nearest?.record ?? 0, code, message));
  }
}

function show(path: Steps): string {
  const pointer = formatPointer(path);
  const isLong = pointer.length > LONGEST_POINTER_SHOWN;
  return printable(isLong ? `${pointer.slice(0, LONGEST_POINTER_SHOWN)}…` : pointer) || '""';
}

/** Equality as RFC 6902, section 4.6, has it, with numbers by exact value. The work is bounded by `expected`. */
function isEqual(found: Draft, expected: Draft): boolean {
  const pairs = [[found, expected]];
  for (let pair = pairs.pop(); pair !== undefined; pair = pairs.pop()) {
    const [left, right] = pair;
    if (left.kind !== right.kind) return false;
    if (left.kind < Kind.Array) {
      if (isSameScalar(left, right)) continue;
      return false;
    }
    if (left.length !== right.length) return false;
    for (const step of right.steps()) {
      const [ours, theirs] = [left.get(step), right.get(step)];
      if (ours === undefined || theirs === undefined) return false;
      pairs.push([ours.value, theirs.value]);
    }
  }
  return true;
}

function isSameScalar(left: Draft, right: Draft): boolean {
  if (left.kind === Kind.String) return left.tree.table.string(left.record) === right.tree.table.string(right.record);
  const [a, b] = [left.tree.table.token(left.record), right.tree.table.token(right.record)];
  if (left.kind !== Kind.Number || isNonFinite(a) || isNonFinite(b)) return a === b;
  return compareNumberTexts(a, b) === 0;
}
