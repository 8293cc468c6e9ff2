import type { OutputStream } from "../terminal/index.js";
import { githubReporter } from "./github.js";
import { jsonReporter } from "./json.js";
import type { DiagnosticReporter } from "./reporter.js";
import { sarifReporter } from "./sarif.js";
import { prettyReporter, shortReporter } from "./text.js";

export type { ReportedText } from "./reporter.js";
export { place, prettyReporter, shortReporter } from "./text.js";

const REPORTERS = {
  pretty: prettyReporter,
  short: shortReporter,
  json: jsonReporter,
  github: githubReporter,
  sarif: sarifReporter,
};

export type ReporterName = keyof typeof REPORTERS;

export function createReporter(name: ReporterName, sink: OutputStream): DiagnosticReporter {
  return REPORTERS[name](sink);
}
