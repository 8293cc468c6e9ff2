import { DiagnosticSeverity, type Diagnostic as LspDiagnostic, type Range as LspRange } from "vscode-languageserver";
import type { Diagnostic, Range } from "../index.js";
import type { Client } from "./client.js";
import type { Schemas } from "./schemas.js";
import type { Settings } from "./settings.js";
import { isBroken, type Piece, type Snapshot } from "./snapshot.js";

const MAX_DIAGNOSTICS = 1000;

/** Everything to show for a document. A schema is asked only about well-formed text. */
export function diagnose(snapshot: Snapshot, schemas: Schemas, { ignore }: Settings, client: Client): LspDiagnostic[] {
  const errors: LspDiagnostic[] = [];
  const warnings: LspDiagnostic[] = [];
  const { validate, problem } = schemas.choose(snapshot, client);
  if (problem !== undefined && !ignore.includes(String(problem.code))) warnings.push(problem);
  for (const piece of snapshot.pieces()) {
    const breaches = piece.doc === undefined || isBroken(piece) ? [] : (validate?.(piece.doc) ?? []);
    for (const diagnostic of piece.diagnostics.concat(breaches)) {
      const list = diagnostic.severity === "error" ? errors : warnings;
      if (list.length === MAX_DIAGNOSTICS || ignore.includes(diagnostic.code)) continue;
      list.push(toLspDiagnostic(snapshot, piece, diagnostic, client));
    }
    if (errors.length === MAX_DIAGNOSTICS) break;
  }
  // Errors come first, so that a flood of warnings cannot hide one.
  return errors.concat(warnings).slice(0, MAX_DIAGNOSTICS);
}

export function toLspDiagnostic(snapshot: Snapshot, piece: Piece, found: Diagnostic, client: Client): LspDiagnostic {
  const place = ({ start, end }: Range): LspRange =>
    snapshot.range({ start: start.offset, end: end.offset }, piece.start);
  const related = client.relatedPlaces ? found.related : undefined;
  return {
    range: place(found.range),
    severity: found.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: found.code,
    source: "jsonspan",
    message: found.message,
    relatedInformation: related?.map(({ message, range }) => ({
      message,
      location: { uri: snapshot.document.uri, range: place(range) },
    })),
  };
}
