import { JsonQueryError, quoted } from "../diagnostic/index.js";
import { Source, wrongArgument } from "../source/index.js";

/** A key or an index. */
export type Step = string | number;

/** An RFC 6901 string such as `/items/0`, or its steps such as `["items", 0]`. */
export type Pointer = string | readonly Step[];

/** The steps of a pointer, unescaped. Throws a `JsonQueryError` for a malformed one. */
export function parsePointer(pointer: Pointer): readonly Step[] {
  if (Array.isArray(pointer)) return checkSteps(pointer);
  if (typeof pointer !== "string") {
    throw new TypeError(`Expected a pointer as a string or an array of steps, found ${typeof pointer}`);
  }
  if (pointer === "") return [];
  if (pointer[0] !== "/") {
    throw malformed(pointer, 0, `Found the pointer ${quoted(pointer)}, expected one that is empty or starts with "/"`);
  }
  const steps = pointer.slice(1).split("/");
  if (!pointer.includes("~")) return steps;
  const stray = pointer.search(/~(?![01])/);
  if (stray >= 0)
    throw malformed(pointer, stray, 'Found "~" alone in a pointer, expected "~0" for "~" or "~1" for "/"');
  return steps.map((step) => step.replaceAll("~1", "/").replaceAll("~0", "~"));
}

/** The RFC 6901 string for some steps. */
export function formatPointer(steps: readonly Step[]): string {
  return checkSteps(steps)
    .map((step) => appendStep("", step))
    .join("");
}

export function appendStep(pointer: string, step: Step): string {
  if (typeof step === "number" || !(step.includes("~") || step.includes("/"))) return `${pointer}/${step}`;
  return `${pointer}/${step.replaceAll("~", "~0").replaceAll("/", "~1")}`;
}

/** The array index that a step names, or -1. RFC 6901, section 4, allows no sign and no leading zero. */
export function indexOfStep(step: Step): number {
  if (typeof step === "number") return Number.isInteger(step) && step >= 0 ? step : -1;
  return /^(?:0|[1-9]\d*)$/.test(step) ? Number(step) : -1;
}

function checkSteps(steps: readonly Step[]): readonly Step[] {
  if (!Array.isArray(steps)) throw wrongArgument("an array of keys and indexes", steps);
  for (const step of steps) {
    if (typeof step !== "string" && typeof step !== "number") throw wrongArgument("a key or an index as a step", step);
  }
  return steps;
}

function malformed(pointer: string, at: number, message: string): JsonQueryError {
  const range = new Source(pointer).range(at, at + 1);
  return new JsonQueryError({ code: "invalid-pointer", severity: "error", message, range, pointer: "" });
}
