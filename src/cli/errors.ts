import { relative } from "node:path";
import { type Diagnostic, JsonSyntaxError, printable } from "../index.js";
import { Exit, loggedErrors, raiseExit, reasonOf } from "./exit.js";
import { isSettingsError } from "./files/settings.js";
import { withFramingHint, withHint, withLimitFlags } from "./hints.js";
import { prettyReporter, type ReportedText } from "./reporters/index.js";
import { stderr } from "./terminal/index.js";

/** An error that belongs to another text than the input: a query, a patch, a schema or a key. */
export class ErrorIn extends Error {
  constructor(
    readonly origin: ReportedText,
    cause: unknown,
  ) {
    super(reasonOf(cause), { cause });
  }
}

/** Runs `work`, and has any error that it throws reported as one in `origin`. */
export async function withOrigin<T>(origin: ReportedText, work: () => T | Promise<T>): Promise<T> {
  try {
    return await work();
  } catch (error) {
    throw new ErrorIn(origin, error);
  }
}

/** `reportError` for an input, which may have been read with the wrong framing. */
export async function reportInputError(error: unknown, input: ReportedText): Promise<void> {
  const isSyntax = error instanceof JsonSyntaxError;
  reportError(isSyntax ? new JsonSyntaxError(await withFramingHint(error.diagnostic, input)) : error, input);
}

/** Says why a job could not be done, and where if that is known. */
export function reportError(error: unknown, origin?: ReportedText): void {
  if (error instanceof ErrorIn) {
    reportError(error.cause, error.origin);
    return;
  }
  if (isSettingsError(error)) {
    const place = { name: relative("", error.file), text: error.text };
    for (const diagnostic of error.diagnostics) reportError(new JsonSyntaxError(diagnostic), place);
    if (error.diagnostics.length === 0) reportError(new Error(error.message), place);
    return;
  }
  raiseExit(Exit.Failed);
  loggedErrors.push({ name: origin?.name, message: withLimitFlags(reasonOf(error)) });
  const { diagnostic, code } = Object(error) as { diagnostic?: Diagnostic; code?: unknown };
  if (diagnostic !== undefined && origin !== undefined) {
    prettyReporter(stderr).report(origin, withHint(diagnostic, origin));
    return;
  }
  const where = origin === undefined ? "" : `${stderr.paint("bold", `${printable(origin.name)}:`)} `;
  const tag = typeof code === "string" && /^[a-z]/.test(code) ? ` ${stderr.paint("dim", `[${code}]`)}` : "";
  stderr.line(`${where}${stderr.paint(["bold", "red"], "error:")} ${printable(withLimitFlags(reasonOf(error)))}${tag}`);
}
