// Why a decoder refused a value. Failures are plain data that a union can weigh and drop: only those that are
// reported in the end cost a range and a pointer.
import { type Diagnostic, excerpt, type Related } from "../diagnostic/index.js";
import { appendStep, type Step } from "../path/index.js";
import type { Range } from "../source/index.js";
import { type JsonEntry, type JsonValue, wrongKind } from "../value/index.js";
import { NOWHERE } from "./place.js";

export interface Fault {
  readonly code: string;
  readonly message: string;
  /** The kinds or literals that would have been accepted. A union merges these. */
  readonly expected?: readonly string[];
  /** The entry whose key is at fault, and for a duplicate the first entry with that key. */
  readonly entry?: JsonEntry;
  readonly first?: JsonEntry;
}

/** The failure of an item or of an entry's value. */
export interface Below {
  readonly step: Step;
  readonly failure: Failure;
}

export class Failure {
  /** The faults here and below. */
  readonly count: number;

  /** `parts` are in the order of the text. */
  constructor(
    readonly node: JsonValue,
    readonly parts: readonly (Fault | Below)[],
  ) {
    this.count = parts.reduce((sum, part) => sum + ("step" in part ? part.failure.count : 1), 0);
  }

  /** The only fault, if the value is simply not of an expected kind or literal. */
  get mismatch(): Required<Pick<Fault, "code" | "expected">> | undefined {
    const [part] = this.parts;
    return "expected" in part && part.expected !== undefined ? { code: part.code, expected: part.expected } : undefined;
  }
}

export function fail(node: JsonValue, code: string, message: string): Failure {
  return new Failure(node, [{ code, message }]);
}

export function notOfKind(node: JsonValue, expected: readonly string[]): Failure {
  return new Failure(node, [{ code: "wrong-kind", message: wrongKind(expected, node.kind), expected }]);
}

export function notLiteral(node: JsonValue, expected: readonly string[]): Failure {
  const found = node.is("array", "object") ? node.kind : excerpt(node.toString());
  return new Failure(node, [{ code: "wrong-value", message: wrongKind(expected, found), expected }]);
}

/** A failure on the way down. A built value has no range, and is reported at the nearest one around it. */
interface Frame {
  readonly failure: Failure;
  readonly pointer: string;
  readonly placed: JsonValue;
  at: number;
}

/** The first `limit` faults. */
export function diagnosticsOf(failure: Failure, limit: number): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const frames: Frame[] = [{ failure, pointer: "", placed: failure.node, at: 0 }];
  while (frames.length > 0 && diagnostics.length < limit) {
    const frame = frames[frames.length - 1];
    const part = frame.failure.parts[frame.at++];
    if (part === undefined) frames.pop();
    else if ("step" in part) {
      const placed = part.failure.node.tree === undefined ? frame.placed : part.failure.node;
      frames.push({ failure: part.failure, pointer: appendStep(frame.pointer, part.step), placed, at: 0 });
    } else diagnostics.push(diagnose(part, frame.pointer, frame.placed.range ?? NOWHERE));
  }
  return diagnostics;
}

function diagnose({ code, message, entry, first }: Fault, pointer: string, range: Range): Diagnostic {
  if (entry === undefined) return { code, severity: "error", message, range, pointer };
  const atKey = diagnose({ code, message }, appendStep(pointer, entry.key), entry.keyRange ?? range);
  const related: Related | undefined = first?.keyRange && {
    message: "The key is first used here",
    range: first.keyRange,
  };
  return related === undefined ? atKey : { ...atKey, related: [related] };
}
