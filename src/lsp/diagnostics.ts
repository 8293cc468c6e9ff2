import { pathToFileURL } from "node:url";
import {
  type DiagnosticRelatedInformation,
  DiagnosticSeverity,
  DiagnosticTag,
  type Diagnostic as LspDiagnostic,
  Range as LspRange,
} from "vscode-languageserver";
import { type Diagnostic, type Limits, printable, type Range, type Related, type Span } from "../index.js";
import type { FoundSchema, SettingsError } from "../project/index.js";
import { documentsSync } from "../stream/index.js";
import type { Client } from "./client.js";
import { type ParsedText, readPiece, type Snapshot } from "./snapshot.js";

const MAX_DIAGNOSTICS = 1000;

/** What is wrong with a document. The diagnostics' offsets are those of the whole text. */
export interface Diagnosis {
  readonly diagnostics: readonly Diagnostic[];
  readonly hasSyntaxErrors: boolean;
}

/** A document's own diagnostics and its schema's. The schema is asked about malformed text too. */
export function diagnose(snapshot: Snapshot, schema: Pick<FoundSchema, "check"> | undefined): Diagnosis {
  const { ignore, isExcluded, error, path } = snapshot.settings;
  const errors: Diagnostic[] = [];
  const warnings: Diagnostic[] = [];
  let hasSyntaxErrors = false;
  let isSchemaUnusable = false;
  if (error !== undefined && error.file !== path) warnings.push(unusableSettings(error));
  for (const { doc, diagnostics } of isExcluded ? [] : records(snapshot)) {
    hasSyntaxErrors ||= diagnostics.some(({ severity }) => severity === "error");
    const fromSchema = doc === undefined ? [] : (schema?.check(doc, { ignore }) ?? []);
    for (const diagnostic of diagnostics.concat(fromSchema)) {
      // Each record of JSON Lines would say this again.
      if (diagnostic.code === "unusable-schema" && snapshot.isLines && isSchemaUnusable) continue;
      isSchemaUnusable ||= diagnostic.code === "unusable-schema";
      const list = diagnostic.severity === "error" ? errors : warnings;
      if (list.length < MAX_DIAGNOSTICS && !ignore.includes(diagnostic.code)) list.push(diagnostic);
    }
    if (errors.length === MAX_DIAGNOSTICS) break;
  }
  // Errors come first, so that a flood of warnings cannot hide one.
  return { diagnostics: errors.concat(warnings).slice(0, MAX_DIAGNOSTICS), hasSyntaxErrors };
}

/** The document's tree, or those of its lines as the command reads them, with offsets into the whole text. */
export function* records(snapshot: Snapshot, limits?: Limits): Generator<Pick<ParsedText, "doc" | "diagnostics">> {
  const options = { ...snapshot.settings.read, limits };
  if (!snapshot.isLines) return yield* limits ? [readPiece(0, snapshot.text, options)] : snapshot.pieces();
  const unread: Diagnostic[] = [];
  const onError = ({ diagnostic }: { diagnostic?: Diagnostic }): void => void (diagnostic && unread.push(diagnostic));
  for (const doc of documentsSync(snapshot.text, { ...options, recover: true, onError })) {
    yield { doc, diagnostics: [...unread.splice(0), ...doc.diagnostics] };
  }
  yield { doc: undefined, diagnostics: unread };
}

function unusableSettings({ file, diagnostics, message }: SettingsError): Diagnostic {
  const start = { offset: 0, line: 1, column: 1 };
  const uri = pathToFileURL(file).href;
  return {
    code: "unusable-settings",
    severity: "warning",
    message: printable(`The settings in ${file} are not used: ${diagnostics[0]?.message ?? message}`),
    range: { start, end: { offset: 1, line: 1, column: 2 } },
    pointer: "",
    related: diagnostics.slice(0, 1).map(({ message, range }) => ({ message, range, uri })),
  };
}

export function toLspDiagnostic(snapshot: Snapshot, found: Diagnostic, client: Client): LspDiagnostic {
  const related = client.relatedPlaces ? found.related?.flatMap((place) => toLspRelated(snapshot, place)) : undefined;
  return {
    range: snapshot.range(underlined(found)),
    severity: found.severity === "error" ? DiagnosticSeverity.Error : DiagnosticSeverity.Warning,
    code: found.code,
    source: "jsonspan",
    message: found.message,
    tags: found.code === "schema-deprecated" ? [DiagnosticTag.Deprecated] : undefined,
    relatedInformation: related?.length ? related : undefined,
  };
}

export function isAboutMissingKey({ code }: Diagnostic): boolean {
  return /^schema-(?:required|dependent-required|dependencies)$/.test(code);
}

/**
 * A container of several lines is marked only at its bracket if it lacks a key or a usable schema. A mark on all of it
 * would hide the errors inside.
 */
function underlined(diagnostic: Diagnostic): Span {
  const { start, end } = diagnostic.range;
  const isCut = (isAboutMissingKey(diagnostic) || diagnostic.code === "unusable-schema") && end.line > start.line;
  return { start: start.offset, end: isCut ? start.offset + 1 : end.offset };
}

/** A place in a schema is given only if the editor can open it. */
function toLspRelated(snapshot: Snapshot, { message, range, uri }: Related): DiagnosticRelatedInformation[] {
  if (uri === undefined) return [{ message, location: { uri: snapshot.uri, range: snapshot.range(spanOf(range)) } }];
  return uri.startsWith("file:") ? [{ message, location: { uri, range: toLspRange(range) } }] : [];
}

/** The protocol's range from lines and columns alone, for a text that is not open in the editor. */
export function toLspRange({ start, end }: Range): LspRange {
  return LspRange.create(start.line - 1, start.column - 1, end.line - 1, end.column - 1);
}

export function spanOf({ start, end }: Range): Span {
  return { start: start.offset, end: end.offset };
}
