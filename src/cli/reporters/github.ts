import { printable } from "../../index.js";
import type { OutputStream } from "../terminal/index.js";
import { type DiagnosticReporter, extraNotes } from "./reporter.js";

/** GitHub Actions workflow commands, which become annotations. */
export function githubReporter(sink: OutputStream): DiagnosticReporter {
  return {
    report({ name }, diagnostic) {
      const { severity, code, range } = diagnostic;
      const { start, end } = range;
      const message = [diagnostic.message, ...extraNotes(diagnostic)].join("\n");
      // An annotation may have columns only within one line, and its end column is inclusive.
      const columns =
        start.line === end.line ? `,col=${start.column},endColumn=${Math.max(start.column, end.column - 1)}` : "";
      const where = `file=${escapeProperty(name)},line=${start.line},endLine=${end.line}${columns}`;
      sink.line(`::${severity} ${where},title=${escapeProperty(code)}::${escapeData(message)}`);
    },
  };
}

function escapeData(text: string): string {
  return printable(text.replace(/[%\r\n]/g, encodeURIComponent));
}

function escapeProperty(text: string): string {
  return escapeData(text).replace(/[:,]/g, encodeURIComponent);
}
