import { parsePointer, type Step } from "../index.js";
import { blaming } from "./failure.js";

/** The steps of a pointer given as an argument. A malformed one is shown with a caret. */
export function readPointer(text: string): Promise<readonly Step[]> {
  return blaming({ name: "<pointer>", text }, () => parsePointer(text));
}
