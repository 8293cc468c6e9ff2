import { applyEdits, JsonDataError, JsonSyntaxError, repair, type TextEdit } from "../../index.js";
import { type InputFile, lineFinder } from "../files/index.js";
import { stdout } from "../terminal/index.js";

/** Repairs a file if each of its errors has a fix, and tells whether that changed it. Standard input is printed. */
export async function fix(input: InputFile): Promise<boolean> {
  const bytes = await input.whole();
  let repaired: Uint8Array;
  try {
    repaired = input.lines ? applyEdits(bytes, await lineRepairs(input), input.options) : repair(bytes, input.options);
  } catch (error) {
    if (error instanceof JsonSyntaxError || error instanceof JsonDataError) return false;
    throw error;
  }
  const isChanged = Buffer.compare(repaired, bytes) !== 0;
  if (input.path === undefined) stdout.write(repaired);
  else if (isChanged) await input.replace(repaired);
  input.text = repaired;
  return isChanged;
}

async function lineRepairs(input: InputFile): Promise<TextEdit[]> {
  const findLine = lineFinder(input);
  const edits: TextEdit[] = [];
  const documents = await input.documents((error) => {
    const line = error.diagnostic && findLine(error.diagnostic.range.start.line);
    const repaired = line && repair(line.text, input.options);
    if (line === undefined || repaired === undefined || repaired === line.text) throw error;
    edits.push(line.replacement(repaired));
  });
  for await (const _ of documents);
  return edits;
}
