// Prints a table in TypeScript. This serves every option and dialect, and is what the kernel's output must equal.
import { Kind } from "../codemap/index.js";
import { MAX_HELD_BYTES, MAX_STRING_LENGTH, tooLongForString } from "../diagnostic/index.js";
import { BufferSink, Emitter, sourceBytesOf } from "../emit/index.js";
import { isLatin1 } from "../kernel/index.js";
import { type Input, sliceInput } from "../source/index.js";
import { measureInPlace, printInPlace } from "./comments/in-place.js";
import { measureAsPrettier, printAsPrettier } from "./comments/prettier.js";
import type { PrintContext } from "./context.js";
import { Measurements } from "./measurements.js";
import { NONE } from "./members.js";
import { ValuePrinter } from "./value-printer.js";

const SMALLEST_BUDGET = 0x1000000;
const USUAL_GROWTH = 8;

/**
 * How much output is built before its size is known. Indents grow with the square of the depth, so a small text can
 * ask for far more than `maxBytes`.
 */
export function outputBudget(inputLength: number, maxBytes: number): number {
  return Math.min(maxBytes, MAX_STRING_LENGTH, Math.max(SMALLEST_BUDGET, USUAL_GROWTH * inputLength));
}

/** Prints in the form of the table's text: a string, or UTF-8 bytes. */
export function printPortably(context: PrintContext, maxBytes: number, givesBytes: boolean): Input {
  const { table, settings, root, start, end } = context;
  const { layout } = settings;
  const text = sliceInput(table.source.text, start, end);
  // What recovery took a token to mean may hold characters that the text does not.
  const original = sourceBytesOf(
    text,
    start,
    typeof text === "string" && table.respelled === undefined && isLatin1(text),
  );
  const measurements = measure(context);
  const isExpanded = measurements?.expands(root, settings.width) ?? settings.array.overItems === 0;
  const run = (budget: number, expected: number): BufferSink => {
    const sink = new BufferSink(original, { expected, budget, maxBytes: Math.min(maxBytes, MAX_HELD_BYTES) });
    const emitter = new Emitter(sink, settings, isExpanded || layout === "expanded" || layout === "fit");
    const printer = new ValuePrinter(context, measurements, emitter, sink);
    if (context.hasComments) printWithComments(printer);
    else {
      printer.print(root, isExpanded);
      emitter.finish();
    }
    return sink;
  };
  const trial = run(outputBudget(end - start, maxBytes), (end - start) * 2);
  if (trial.length > MAX_STRING_LENGTH && (typeof text === "string" || !givesBytes)) throw tooLongForString();
  return trial.finish() ?? (run(trial.length, trial.length).finish() as Input);
}

/** Nothing needs measuring if every container expands, or none can. */
function measure(context: PrintContext): Measurements | undefined {
  const { array, object, layout } = context.settings;
  if (context.hasComments && layout === "fit") return new Measurements(context, measureAsPrettier);
  const allExpand = array.overItems === 0 && object.overItems === 0;
  const noneExpand = [array, object].every(
    ({ fits, overItems, overWidth }) => !fits && Math.min(overItems, overWidth) === Infinity,
  );
  return allExpand || (noneExpand && !context.hasComments) ? undefined : new Measurements(context, measureInPlace);
}

/** The layout's placement prints the containers that hold a comment. It hands back each value, so nothing recurses. */
function printWithComments(printer: ValuePrinter): void {
  const { context, emitter } = printer;
  const printMembers = context.settings.layout === "fit" ? printAsPrettier : printInPlace;
  const open = [printMembers(printer, NONE)];
  while (open.length > 0) {
    const step = open[open.length - 1].next();
    if (step.done) {
      open.pop();
      if (open.length > 0) emitter.close(step.value);
      else emitter.finish(step.value);
      continue;
    }
    const [value, isExpanded] = step.value;
    if (context.holdsComment(value)) {
      emitter.open(context.table.kind(value) === Kind.Object, isExpanded);
      open.push(printMembers(printer, value));
    } else printer.print(value, isExpanded);
  }
}
