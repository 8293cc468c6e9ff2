// `check --fix`: repairs an input as a whole or not at all, and says what it changed.
import {
  type AppliedFix,
  applyEdits,
  type Document,
  JsonDataError,
  JsonSyntaxError,
  type Position,
  printable,
  type RepairOptions,
  repair,
  type TextEdit,
} from "../../index.js";
import type { InputFile } from "../files/index.js";
import { place } from "../reporters/text.js";
import { stderr, stdout } from "../terminal/index.js";

/** What `--fix` may change. */
type FixOptions = Pick<RepairOptions, "unsafe" | "keep">;

/** Notes one change. The positions in it count from `origin`, which is where its document starts. */
type ChangeLog = (change: AppliedFix, origin?: Position) => void;

/** Repairs a file if each of its errors has a fix, and tells whether that changed it. Standard input is printed. */
export async function fix(input: InputFile, options: FixOptions): Promise<boolean> {
  const bytes = await input.whole();
  const lines: string[] = [];
  const log: ChangeLog = (change, origin) => lines.push(describeChange(input.name, change, origin));
  let repaired: Uint8Array;
  try {
    repaired = input.framing
      ? applyEdits(bytes, await recordRepairs(input, options, log), input.options)
      : repair(bytes, { ...input.options, ...options, onFix: log });
  } catch (error) {
    if (error instanceof JsonSyntaxError || error instanceof JsonDataError) return false;
    throw error;
  }
  const isChanged = Buffer.compare(repaired, bytes) !== 0;
  if (input.path === undefined) stdout.write(repaired);
  else if (isChanged) await input.replace(repaired);
  input.text = repaired;
  for (const line of lines) stderr.line(line);
  return isChanged;
}

/** An edit for each malformed document of an input that has several. */
async function recordRepairs(input: InputFile, options: FixOptions, log: ChangeLog): Promise<TextEdit[]> {
  const edits: TextEdit[] = [];
  for await (const doc of await input.documents({ recover: true })) {
    if (!doc.diagnostics.some(({ severity }) => severity === "error")) continue;
    refuseUndecodable(doc);
    const [start, end] = [doc.position(0), doc.position(Infinity)];
    const text = repair(doc.toString(), { ...input.options, ...options, onFix: (change) => log(change, start) });
    edits.push({ start: start.offset, end: end.offset, text });
  }
  return edits;
}

/** Such a document has no text of its own to repair: bytes would be lost. */
function refuseUndecodable({ diagnostics }: Document): void {
  const undecodable = diagnostics.find(({ code }) => code === "invalid-utf8" || code === "invalid-encoding");
  if (undecodable !== undefined) throw new JsonSyntaxError(undecodable);
}

function describeChange(name: string, { diagnostic, fix }: AppliedFix, origin?: Position): string {
  let { start } = diagnostic.range;
  if (origin !== undefined) {
    const column = start.column + (start.line === 1 ? origin.column - 1 : 0);
    start = { ...start, line: start.line + origin.line - 1, column };
  }
  const grade = diagnostic.fix === undefined ? stderr.paint("yellow", "guessed:") : stderr.paint("green", "fixed:");
  // Joining makes one flat string, where a template would keep all of its pieces alive.
  return [`${place(name, start)}:`, grade, printable(fix.title), `[${diagnostic.code}]`].join(" ");
}
