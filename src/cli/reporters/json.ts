import { printable } from "../../index.js";
import type { OutputStream } from "../terminal/index.js";
import { type DiagnosticReporter, fileOf } from "./reporter.js";

/** Prints a JSON array an item at a time, one on each line. */
export class ArrayPrinter {
  private isEmpty = true;

  constructor(private readonly sink: OutputStream) {}

  add(item: object): void {
    this.sink.write(`${this.isEmpty ? "[" : ","}\n  ${printable(JSON.stringify(item))}`);
    this.isEmpty = false;
  }

  close(): void {
    this.sink.write(this.isEmpty ? "[]" : "\n]");
  }
}

/** One array of diagnostics, each with its `file`. A related place in another file has one too. */
export function jsonReporter(sink: OutputStream): DiagnosticReporter {
  const array = new ArrayPrinter(sink);
  return {
    report({ name }, diagnostic) {
      const related = diagnostic.related?.map((other) =>
        other.uri === undefined ? other : { file: fileOf(other, name), ...other },
      );
      array.add({ file: name, ...diagnostic, related });
    },
    finish() {
      array.close();
      sink.line("");
    },
  };
}
