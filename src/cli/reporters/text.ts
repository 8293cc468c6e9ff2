// The two reporters for people.
import { codeFrame, type Diagnostic, type Document, type Input, type Position, printable } from "../../index.js";
import { openText } from "../files/index.js";
import type { Sink } from "../terminal/index.js";
import type { Reporter } from "./reporter.js";

const GUTTER_COLUMNS = 12;

/** `file:line:column`, which editors and terminals can open. */
export function place(name: string, { line, column }: Position): string {
  return `${printable(name)}:${line}:${column}`;
}

/** One line for each diagnostic. */
export function shortReporter(sink: Sink): Reporter {
  return { report: ({ name }, diagnostic) => sink.line(headline(sink, name, diagnostic)) };
}

/** The same line, then the text around the place, related places and the fix. */
export function prettyReporter(sink: Sink): Reporter {
  const width = sink.columns === undefined ? undefined : sink.columns - GUTTER_COLUMNS;
  let latest: Input | undefined;
  let indexed: Input | Document | undefined;
  return {
    report({ name, text, options }, diagnostic) {
      sink.line(headline(sink, name, diagnostic));
      if (text !== undefined) {
        // A document indexes its lines once for all its frames, which pays from the second frame on.
        if (text !== latest) indexed = undefined;
        else indexed ??= openText(text, options);
        latest = text;
        sink.line(codeFrame(indexed ?? text, diagnostic, { color: sink.hasColor, encoding: options?.encoding, width }));
      }
      for (const { message, range } of diagnostic.related ?? []) {
        sink.line(`  ${sink.paint("cyan", "note:")} ${printable(message)} (${place(name, range.start)})`);
      }
      if (diagnostic.fix) sink.line(`  ${sink.paint("green", "fix:")} ${printable(diagnostic.fix.title)}`);
      if (text !== undefined) sink.line("");
    },
  };
}

function headline(sink: Sink, name: string, { severity, message, code, range }: Diagnostic): string {
  const where = sink.paint("bold", `${place(name, range.start)}:`);
  const what = sink.paint(["bold", severity === "error" ? "red" : "yellow"], `${severity}:`);
  return `${where} ${what} ${printable(message)} ${sink.paint("dim", `[${code}]`)}`;
}
