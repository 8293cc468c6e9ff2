// The two reporters for people.
import { codeFrame, type Diagnostic, type Position, printable } from "../../index.js";
import type { OutputStream } from "../terminal/index.js";
import { type DiagnosticReporter, extraNotes, fileOf, textOpener } from "./reporter.js";

const GUTTER_COLUMNS = 12;

/** `file:line:column`, which editors and terminals can open. */
export function place(name: string, { line, column }: Position): string {
  return `${printable(name)}:${line}:${column}`;
}

/** One line for each diagnostic. */
export function shortReporter(sink: OutputStream): DiagnosticReporter {
  return {
    report({ name }, diagnostic) {
      const notes = extraNotes(diagnostic);
      const message = notes.length === 0 ? diagnostic.message : `${diagnostic.message} (${notes.join("; ")})`;
      sink.line(headline(sink, name, { ...diagnostic, message }));
    },
  };
}

/** A line with the message, then the text around the place, related places, and the fix or the suggestions. */
export function prettyReporter(sink: OutputStream): DiagnosticReporter {
  const width = sink.columns === undefined ? undefined : sink.columns - GUTTER_COLUMNS;
  const open = textOpener();
  return {
    report(origin, diagnostic) {
      const { name } = origin;
      const text = open(origin);
      const { related = [], fix, suggestions = [] } = diagnostic;
      sink.line(headline(sink, name, diagnostic));
      if (text !== undefined) {
        sink.line(codeFrame(text, diagnostic, { color: sink.hasColor, width }));
      }
      for (const other of related) {
        const where = place(fileOf(other, name), other.range.start);
        sink.line(`  ${sink.paint("cyan", "note:")} ${printable(other.message)} (${where})`);
      }
      if (fix) sink.line(`  ${sink.paint("green", "fix:")} ${printable(fix.title)}`);
      for (const { title } of suggestions) sink.line(`  ${sink.paint("yellow", "suggestion:")} ${printable(title)}`);
      if (text !== undefined) sink.line("");
    },
  };
}

function headline(sink: OutputStream, name: string, { severity, message, code, range }: Diagnostic): string {
  const where = sink.paint("bold", `${place(name, range.start)}:`);
  const what = sink.paint(["bold", severity === "error" ? "red" : "yellow"], `${severity}:`);
  return `${where} ${what} ${printable(message)} ${sink.paint("dim", `[${code}]`)}`;
}
