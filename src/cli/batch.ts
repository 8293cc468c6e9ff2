// Runs a command's work on each of its inputs.
import type { Document } from "../index.js";
import { reportError, reportInputError } from "./errors.js";
import { findFiles, InputFile, type ReadFlags, Selection, STANDARD_INPUT } from "./files/index.js";
import { counted, progress, stderr, stdout } from "./terminal/index.js";

/** How many inputs were handled, and how many could not be. */
export interface FileCounts {
  done: number;
  failed: number;
  /** What the summary must add about files that were left out. */
  notes: readonly string[];
}

/** Work on one input. Returning "stop" leaves the remaining inputs unread. */
type Work = (input: InputFile, isOneOfMany: boolean) => Promise<unknown>;

/** Works through files, folders and globs, or standard input. One bad file does not stop the others. */
export async function forEachInput(paths: readonly string[], flags: ReadFlags, work: Work): Promise<FileCounts> {
  const fileCounts: FileCounts = { done: 0, failed: 0, notes: [] };
  const selection = new Selection(flags);
  const files = await findFiles(paths.length > 0 ? paths : [STANDARD_INPUT], selection, (name, error) => {
    fileCounts.failed++;
    reportError(error, { name });
  });
  const { excluded } = selection;
  fileCounts.notes = [
    ...(excluded > 0 ? [`${counted(excluded, "path")} excluded`] : []),
    ...selection.passedOverNote(),
  ];
  for (const [index, { path, isRegular }] of files.entries()) {
    const input = await openInput(path, flags, selection, isRegular);
    progress.files(input.name, index, files.length);
    try {
      const outcome = await work(input, files.length > 1);
      fileCounts.done++;
      if (outcome === "stop") break;
    } catch (error) {
      fileCounts.failed++;
      await reportInputError(error, input);
    }
  }
  return fileCounts;
}

/** Works on one file, or on standard input. */
export async function forOneInput(file: string | undefined, flags: ReadFlags, work: Work): Promise<void> {
  const input = await openInput(file ?? STANDARD_INPUT, flags, new Selection(flags));
  try {
    await work(input, false);
  } catch (error) {
    await reportInputError(error, input);
  }
}

/** An input with its settings. */
async function openInput(path: string, flags: ReadFlags, selection: Selection, isRegular = false): Promise<InputFile> {
  const nominalPath = path === STANDARD_INPUT ? flags.stdinFilepath : path;
  const isExcluded =
    path === STANDARD_INPUT && nominalPath !== undefined && !(await selection.start(nominalPath, false));
  await selection.settings.enterFolderOf(nominalPath);
  const settings = isExcluded ? undefined : selection.settings.of(nominalPath);
  return Object.assign(new InputFile(path, { ...flags, settings }, isRegular), { isExcluded });
}

/** Prints from the document, or from each of them. For input of ordinary size, an error in any means that nothing is printed. */
export async function printFromDocuments(input: InputFile, work: (doc: Document) => unknown): Promise<void> {
  const documents = await input.documents();
  const print = async (): Promise<void> => {
    for await (const doc of documents) if ((await work(doc)) === "stop") break;
  };
  await (input.framing && input.text !== undefined ? stdout.allOrNothing(print) : print());
}

/** The last line of a run, such as "Checked 3 files: 1 error, 2 warnings". */
export function summarize(verb: string, { done, failed, notes }: FileCounts, results: readonly string[]): void {
  if (done === 0 && (failed === 1 || failed + notes.length === 0)) return;
  const skipped = failed > 0 ? `; ${counted(failed, "other")} failed` : "";
  stderr.line(
    `${verb} ${counted(done, "file")}: ${results.join(", ")}${skipped}${notes.map((note) => `; ${note}`).join("")}`,
  );
}
