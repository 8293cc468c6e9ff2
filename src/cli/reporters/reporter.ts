// What the reporters have in common.
import { relative } from "node:path";
import { fileURLToPath } from "node:url";
import { type Diagnostic, type Input, openText, type ReadOptions, type Related, type SourceText } from "../../index.js";
import type { Framing } from "../files/index.js";

/** The text that a diagnostic points into. */
export interface ReportedText {
  readonly name: string;
  /** Missing where the input was streamed, and so is gone. */
  readonly text?: Input;
  readonly options?: ReadOptions;
  readonly framing?: Framing;
}

/** Prints diagnostics as they are found. */
export interface DiagnosticReporter {
  report(origin: ReportedText, diagnostic: Diagnostic): void;
  /** Closes the report, if its format has an end. */
  finish?(): void;
}

/** The name of the file that a related place is in. `name` is that of the diagnostic's own. */
export function fileOf({ uri }: Related, name: string): string {
  if (uri === undefined) return name;
  return uri.startsWith("file:///") ? relative("", fileURLToPath(uri)) : uri || "<schema>";
}

export function suggestionNotes({ suggestions = [] }: Diagnostic): string[] {
  return suggestions.map(({ title }) => `suggestion: ${title}`);
}

/** What a reader cannot see at the diagnostic's own place: related places in other files, and the suggestions. */
export function extraNotes(diagnostic: Diagnostic): string[] {
  const places = (diagnostic.related ?? [])
    .filter(({ uri }) => uri !== undefined)
    .map((other) => `see ${fileOf(other, "")}:${other.range.start.line}:${other.range.start.column}`);
  return [...places, ...suggestionNotes(diagnostic)];
}

/** Opens the text of a held input to find places in it. It remembers the latest, whose lines are then indexed only once. */
export function textOpener(): (origin: ReportedText) => SourceText | undefined {
  let latest: Input | undefined;
  let opened: SourceText | undefined;
  return ({ text, options }) => {
    if (text !== latest) opened = text === undefined ? undefined : openText(text, options);
    latest = text;
    return opened;
  };
}
