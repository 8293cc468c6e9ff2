import { applyEdits, JsonDataError, JsonSyntaxError, repair, type TextEdit } from "../../index.js";
import type { InputFile } from "../files/index.js";
import { stdout } from "../terminal/index.js";

/** Repairs a file if each of its errors has a fix, and tells whether that changed it. Standard input is printed. */
export async function fix(input: InputFile): Promise<boolean> {
  const bytes = await input.whole();
  let repaired: Uint8Array;
  try {
    repaired = input.framing
      ? applyEdits(bytes, await recordRepairs(input), input.options)
      : repair(bytes, input.options);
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

async function recordRepairs(input: InputFile): Promise<TextEdit[]> {
  const edits: TextEdit[] = [];
  for await (const doc of await input.documents({ recover: true })) {
    for (const diagnostic of doc.diagnostics) {
      if (diagnostic.severity !== "error") continue;
      if (diagnostic.fix === undefined) throw new JsonSyntaxError(diagnostic);
      for (const edit of diagnostic.fix.edits) edits.push(edit);
    }
  }
  return edits;
}
