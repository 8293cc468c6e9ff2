// What a decoder gives for a value that it does not accept. It is plain data, which a union can compare and discard:
// ranges and pointers are worked out only for the diagnostics that are reported in the end.
import { type Diagnostic, excerpt, type Related } from "../diagnostic/index.js";
import { appendStep, type Step } from "../path/index.js";
import type { Range } from "../source/index.js";
import { type JsonEntry, type JsonValue, wrongKind } from "../value/index.js";
import { NOWHERE } from "./locate.js";

/** A diagnostic that has no range or pointer yet. */
export interface PendingDiagnostic {
  readonly code: string;
  readonly message: string;
  /** The kinds or literals that would have been accepted. A union merges these. */
  readonly expected?: readonly string[];
  /** The entry whose key it is about, and for a duplicate the first entry with that key. */
  readonly entry?: JsonEntry;
  readonly first?: JsonEntry;
}

/** The diagnostics of an item or of an entry's value. */
export interface MemberDiagnostics {
  readonly step: Step;
  readonly tree: DiagnosticTree;
}

export class DiagnosticTree {
  /** The number of diagnostics here and below. */
  readonly count: number;

  /** `parts` are in the order of the text. */
  constructor(
    readonly node: JsonValue,
    readonly parts: readonly (PendingDiagnostic | MemberDiagnostics)[],
  ) {
    this.count = parts.reduce((sum, part) => sum + ("step" in part ? part.tree.count : 1), 0);
  }

  /** The only diagnostic, if the value is simply not of an expected kind or literal. */
  get mismatch(): Required<Pick<PendingDiagnostic, "code" | "expected">> | undefined {
    const [part] = this.parts;
    return "expected" in part && part.expected !== undefined ? { code: part.code, expected: part.expected } : undefined;
  }
}

export function invalid(node: JsonValue, code: string, message: string): DiagnosticTree {
  return new DiagnosticTree(node, [{ code, message }]);
}

export function notOfKind(node: JsonValue, expected: readonly string[]): DiagnosticTree {
  return new DiagnosticTree(node, [{ code: "wrong-kind", message: wrongKind(expected, node.kind), expected }]);
}

export function notLiteral(node: JsonValue, expected: readonly string[]): DiagnosticTree {
  const found = node.is("array", "object") ? node.kind : excerpt(node.toString());
  return new DiagnosticTree(node, [{ code: "wrong-value", message: wrongKind(expected, found), expected }]);
}

/** A tree whose parts are being listed. A built value has no range, and is reported at the nearest one around it. */
interface OpenTree {
  readonly tree: DiagnosticTree;
  readonly pointer: string;
  readonly nearestParsed: JsonValue;
  at: number;
}

/** The first `limit` diagnostics. */
export function diagnosticsOf(tree: DiagnosticTree, limit: number): Diagnostic[] {
  const diagnostics: Diagnostic[] = [];
  const frames: OpenTree[] = [{ tree, pointer: "", nearestParsed: tree.node, at: 0 }];
  while (frames.length > 0 && diagnostics.length < limit) {
    const frame = frames[frames.length - 1];
    const part = frame.tree.parts[frame.at++];
    if (part === undefined) frames.pop();
    else if ("step" in part) {
      const nearestParsed = part.tree.node.tree === undefined ? frame.nearestParsed : part.tree.node;
      frames.push({ tree: part.tree, pointer: appendStep(frame.pointer, part.step), nearestParsed, at: 0 });
    } else diagnostics.push(diagnose(part, frame.pointer, frame.nearestParsed.range ?? NOWHERE));
  }
  return diagnostics;
}

function diagnose({ code, message, entry, first }: PendingDiagnostic, pointer: string, range: Range): Diagnostic {
  if (entry === undefined) return { code, severity: "error", message, range, pointer };
  const atKey = diagnose({ code, message }, appendStep(pointer, entry.key), entry.keyRange ?? range);
  const related: Related | undefined = first?.keyRange && {
    message: "The key is first used here",
    range: first.keyRange,
  };
  return related === undefined ? atKey : { ...atKey, related: [related] };
}
