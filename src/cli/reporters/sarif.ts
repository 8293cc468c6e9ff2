import { isAbsolute, sep } from "node:path";
import { pathToFileURL } from "node:url";
import type { Diagnostic, Range } from "../../index.js";
import type { Sink } from "../terminal/index.js";
import { VERSION } from "../version.js";
import { ArrayPrinter } from "./json.js";
import type { Reporter } from "./reporter.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** A SARIF 2.1.0 log of one run. The results come before the rules that they use, so that none has to be kept. */
export function sarifReporter(sink: Sink): Reporter {
  const results = new ArrayPrinter(sink);
  const codes = new Set<string>();
  sink.write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":`);
  return {
    report({ name }, diagnostic) {
      codes.add(diagnostic.code);
      results.add(toResult(toUri(name), diagnostic));
    },
    finish() {
      results.close();
      const driver = { name: "jsonspan", version: VERSION, rules: [...codes].map((id) => ({ id })) };
      sink.line(`,"tool":${JSON.stringify({ driver })}}]}`);
    },
  };
}

function toResult(uri: string, { code, severity, message, range, related }: Diagnostic): object {
  return {
    ruleId: code,
    level: severity,
    message: toMessage(message),
    locations: [toLocation(uri, range)],
    relatedLocations: related?.map((other, id) => ({
      id,
      ...toLocation(uri, other.range),
      message: toMessage(other.message),
    })),
  };
}

/** A document's text must not turn into a link, which SARIF spells `[text](target)` (section 3.11.6). */
function toMessage(text: string): object {
  return { text: text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text };
}

function toLocation(uri: string, { start, end }: Range): object {
  const region = { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
  return { physicalLocation: { artifactLocation: { uri }, region } };
}

function toUri(name: string): string {
  return isAbsolute(name) ? pathToFileURL(name).href : name.split(sep).map(encodeURIComponent).join("/");
}
