// Section numbers are those of SARIF 2.1.0.
import { isAbsolute, normalize, sep } from "node:path";
import { pathToFileURL } from "node:url";
import { type Diagnostic, type Fix, printable, type Range, type SourceText } from "../../index.js";
import { Exit, type LoggedError, loggedErrors } from "../exit.js";
import type { OutputStream } from "../terminal/index.js";
import { VERSION } from "../version.js";
import { ArrayPrinter } from "./json.js";
import { type DiagnosticReporter, fileOf, type ReportedText, suggestionNotes, textOpener } from "./reporter.js";
import { describeRule } from "./rules.js";

const SCHEMA = "https://docs.oasis-open.org/sarif/sarif/v2.1.0/errata01/os/schemas/sarif-schema-2.1.0.json";

/** A SARIF log of one run. The results come before the rules that they use, so that none has to be kept. */
export function sarifReporter(sink: OutputStream): DiagnosticReporter {
  const results = new ArrayPrinter(sink);
  const codes = new Set<string>();
  const open = textOpener();
  sink.write(`{"$schema":"${SCHEMA}","version":"2.1.0","runs":[{"columnKind":"utf16CodeUnits","results":`);
  return {
    report(origin, diagnostic) {
      codes.add(diagnostic.code);
      const hasEdits = diagnostic.fix !== undefined || diagnostic.suggestions !== undefined;
      results.add(toResult(origin, diagnostic, hasEdits ? open(origin) : undefined));
    },
    finish() {
      results.close();
      const tool = { driver: { name: "jsonspan", version: VERSION, rules: [...codes].map(toRule) } };
      // Without this, a file that could not be read would look like one with no problems (3.20.14).
      const invocation = {
        executionSuccessful: process.exitCode !== Exit.Failed,
        toolExecutionNotifications: loggedErrors.map(toNotification),
      };
      sink.line(printable(`,"tool":${JSON.stringify(tool)},"invocations":${JSON.stringify([invocation])}}]}`));
    },
  };
}

/** `source` places the edits of fixes. A streamed input has none, and GitHub shows no fixes, so the message has the suggestions too. */
function toResult({ name }: ReportedText, diagnostic: Diagnostic, source: SourceText | undefined): object {
  const { code, severity, message, range, related, fix, suggestions = [] } = diagnostic;
  const uri = toUri(name);
  return {
    ruleId: code,
    level: severity,
    message: toMessage([message, ...suggestionNotes(diagnostic)].join("\n")),
    locations: [toLocation(uri, range)],
    relatedLocations: related?.map((other, id) => ({
      id,
      ...toLocation(other.uri && !other.uri.startsWith("file:") ? other.uri : toUri(fileOf(other, name)), other.range),
      message: toMessage(other.message),
    })),
    fixes: source && (fix ? [fix] : suggestions).map((each) => toFix(uri, each, source, each === fix)),
  };
}

function toFix(uri: string, { title, edits }: Fix, source: SourceText, isSafe: boolean): object {
  const replacements = edits.map(({ start, end, text }) => ({
    deletedRegion: toRegion({ start: source.position(start), end: source.position(end) }),
    insertedContent: { text },
  }));
  const artifactChanges = [{ artifactLocation: { uri }, replacements }];
  return { description: toMessage(title), artifactChanges, properties: { safe: isSafe } };
}

/** A code's SARIF rule. GitHub requires a short description, a full one and a help text. */
function toRule(id: string): object {
  const [problem, help] = describeRule(id);
  return {
    id,
    shortDescription: toMessage(`${problem}.`),
    fullDescription: toMessage(`${problem}. ${help}`),
    help: toMessage(help),
  };
}

function toNotification({ name, message }: LoggedError): object {
  const locations = name === undefined ? undefined : [{ physicalLocation: { artifactLocation: { uri: toUri(name) } } }];
  return { level: "error", message: toMessage(message), locations };
}

/** A document's text must not turn into a placeholder, `{0}` (3.11.5), or a link, `[text](target)` (3.11.6). */
function toMessage(text: string): object {
  const unlinked = text.includes("](") ? text.replace(/[\\[\]]/g, "\\$&") : text;
  return { text: unlinked.replace(/[{}]/g, "$&$&") };
}

function toLocation(uri: string, range: Range): object {
  return { physicalLocation: { artifactLocation: { uri }, region: toRegion(range) } };
}

function toRegion({ start, end }: Range): object {
  return { startLine: start.line, startColumn: start.column, endLine: end.line, endColumn: end.column };
}

function toUri(name: string): string {
  return isAbsolute(name) ? pathToFileURL(name).href : normalize(name).split(sep).map(encodeURIComponent).join("/");
}
