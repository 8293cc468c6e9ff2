import { MAX_HELD_BYTES, MAX_STRING_LENGTH, tooLongForString } from "../diagnostic/index.js";
import { type Input, sliceInput } from "../source/index.js";
import { CommentPrinter } from "./comment-printer.js";
import { LineBreaker, planDocument } from "./fit-comments/index.js";
import type { Job } from "./job.js";
import type { ContainerStyle } from "./settings.js";
import { Shapes } from "./shapes.js";
import { Form, formOf, toUnits } from "./units.js";
import { ValuePrinter } from "./value-printer.js";
import { type Original, Writer } from "./writer.js";

const SMALLEST_BUDGET = 0x1000000;
const USUAL_GROWTH = 8;

/**
 * How much output is built before its size is known. Indents grow with the square of the depth, so a small text can
 * ask for far more than `maxBytes`.
 */
export function outputBudget(inputLength: number, maxBytes: number): number {
  return Math.min(maxBytes, MAX_STRING_LENGTH, Math.max(SMALLEST_BUDGET, USUAL_GROWTH * inputLength));
}

/** Prints a job in the form of its text: a string, or UTF-8 bytes. */
export function printPortably(job: Job, maxBytes: number, givesBytes: boolean): Input {
  const { settings } = job;
  const original = originalOf(job);
  const print = printerOf(job);
  const run = (budget: number, expected: number): Writer => {
    const writer = new Writer(original, settings, { expected, budget, maxBytes: Math.min(maxBytes, MAX_HELD_BYTES) });
    print(writer);
    if (settings.finalNewline) writer.newLine(0);
    return writer;
  };
  const inputLength = job.end - job.start;
  const trial = run(outputBudget(inputLength, maxBytes), inputLength * 2);
  if (trial.length > MAX_STRING_LENGTH && (original.form !== Form.Utf8 || !givesBytes)) throw tooLongForString();
  return trial.finish() ?? (run(trial.length, trial.length).finish() as Input);
}

function originalOf({ table, start, end }: Job): Original {
  const text = sliceInput(table.source.text, start, end);
  if (typeof text !== "string") return { bytes: text, form: Form.Utf8, start };
  // What recovery took a token to mean may hold characters that the text does not.
  const form = table.respelled === undefined ? formOf(text) : Form.Utf16;
  return { bytes: toUnits(text, form), form, start };
}

/** Chooses a printer, and does the work that two runs of it can share. */
function printerOf(job: Job): (writer: Writer) => void {
  const { array, object, width, layout } = job.settings;
  const { record } = job.subject;
  if (job.hasComments && layout === "fit") {
    const shapes = new Shapes(job);
    const plan = planDocument(job, shapes);
    return (writer) => new LineBreaker(job, shapes, writer).print(plan);
  }
  const styles = [array, object];
  const allExpand = styles.every((style) => style.overItems === 0);
  const noneExpand = !job.hasComments && styles.every(neverExpands);
  const shapes = allExpand || noneExpand ? undefined : new Shapes(job);
  const Printer = job.hasComments ? CommentPrinter : ValuePrinter;
  return (writer) => new Printer(job, shapes, writer).print(record, 0, shapes?.expands(record, width) ?? allExpand);
}

function neverExpands({ fits, overItems, overWidth }: ContainerStyle): boolean {
  return !fits && overItems === Infinity && overWidth === Infinity;
}
