import { printable } from "../../index.js";
import type { Sink } from "../terminal/index.js";
import type { Reporter } from "./reporter.js";

/** Prints a JSON array an item at a time, one on each line. */
export class ArrayPrinter {
  private isEmpty = true;

  constructor(private readonly sink: Sink) {}

  add(item: object): void {
    this.sink.write(`${this.isEmpty ? "[" : ","}\n  ${printable(JSON.stringify(item))}`);
    this.isEmpty = false;
  }

  close(): void {
    this.sink.write(this.isEmpty ? "[]" : "\n]");
  }
}

/** One array of diagnostics, each with its `file`. */
export function jsonReporter(sink: Sink): Reporter {
  const array = new ArrayPrinter(sink);
  return {
    report: ({ name }, diagnostic) => array.add({ file: name, ...diagnostic }),
    finish() {
      array.close();
      sink.line("");
    },
  };
}
