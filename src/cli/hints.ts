// The library's messages name no flags. This adds the flag that gets a user past a diagnostic.
import { type Diagnostic, JsonSyntaxError, parse, type ReadOptions } from "../index.js";
import type { Framing } from "./files/index.js";
import type { ReportedText } from "./reporters/index.js";

/** How to read an input: by a framing, or as one document. */
type FramingChoice = Framing | "single";

const RECORD_SEPARATOR = 0x1e;

const READING_HINTS: Readonly<Record<FramingChoice, string>> = {
  single: "for one document, use --no-lines",
  lines: "for one value on each line, use --lines",
  concatenated: "for values one after another, use --framing concatenated",
  sequence: "for an RFC 7464 sequence, use --framing json-seq",
};

/** The errors that the wrong framing leads to. */
const FRAMING_CODES = ["multiple-values", "multi-line-record", "missing-separator", "unexpected-end"];

/** Finding the right framing reads the whole input, so it is done once for each. */
const readings = new WeakMap<ReportedText, FramingChoice | undefined>();

/** A message that names a limit by its flag, `--max-depth`, in place of its option, `limits.maxDepth`. */
export function withLimitFlags(message: string): string {
  return message.replace(
    /\blimits\.(maxDepth|maxBytes|maxTokenBytes|maxDiagnostics)\b/g,
    (_, name: string) => `--${name.replace(/[A-Z]/g, "-$&").toLowerCase()}`,
  );
}

/** A diagnostic of `origin`, with the flag for its limit, dialect or encoding if one would help. */
export function withHint(diagnostic: Diagnostic, { options }: ReportedText): Diagnostic {
  const { code, message } = diagnostic;
  if (code.startsWith("max-")) return { ...diagnostic, message: withLimitFlags(message) };
  const hint = options && hintFor(diagnostic, options);
  return hint && !message.includes("--") ? { ...diagnostic, message: `${message} (${hint})` } : diagnostic;
}

function hintFor({ code }: Diagnostic, { dialect }: ReadOptions): string | undefined {
  if (code === "comment" && dialect === "json") return "--dialect jsonc";
  if (code === "invalid-utf8") return "try --encoding windows-1252";
  if (code === "gzip-data") return "or end the file's name in .gz";
  return code === "invalid-encoding" ? "try another --encoding" : undefined;
}

/** A diagnostic of `origin`, with the flag for another framing if the input seems to have that. */
export async function withFramingHint(diagnostic: Diagnostic, origin: ReportedText): Promise<Diagnostic> {
  const hint = await framingHint(diagnostic, origin);
  const message = diagnostic.message.replace(/; for one value on each line.*$/, "");
  return { ...diagnostic, message: hint === undefined ? message : `${message}; ${hint}` };
}

/** Whether a diagnostic is about the record separator that starts an RFC 7464 sequence, which is not being read as one. */
export function isAboutSequence({ range, message }: Diagnostic, { text, framing }: ReportedText): boolean {
  const isAtStart = range.start.line === 1 && range.start.column === 1;
  return framing !== "sequence" && isAtStart && (text?.[0] === RECORD_SEPARATOR || message.includes("U+001E"));
}

async function framingHint(diagnostic: Diagnostic, origin: ReportedText): Promise<string | undefined> {
  const { code } = diagnostic;
  if (isAboutSequence(diagnostic, origin)) return READING_HINTS.sequence;
  if (!FRAMING_CODES.includes(code) || (code === "unexpected-end" && origin.framing === undefined)) return undefined;
  if (!readings.has(origin)) readings.set(origin, await readingThatWorks(origin));
  const working = readings.get(origin);
  const candidates = working === undefined ? likelyReadings(diagnostic, origin) : [working];
  return candidates.map((reading) => READING_HINTS[reading]).join("; ") || undefined;
}

/** Another way to read a held input, in which it is well-formed. */
async function readingThatWorks({
  text,
  options,
  framing = "single",
}: Omit<ReportedText, "framing"> & { framing?: FramingChoice }): Promise<FramingChoice | undefined> {
  if (text === undefined) return undefined;
  const { documentsSync } = await import("../stream/index.js");
  const works = (reading: FramingChoice): boolean => {
    try {
      if (reading === "single") parse(text, options);
      else for (const _ of documentsSync(text, { ...options, framing: reading }));
      return true;
    } catch (error) {
      return !(error instanceof JsonSyntaxError);
    }
  };
  return (["single", "lines", "concatenated"] as const).find((reading) => reading !== framing && works(reading));
}

/** The readings that may suit an input that was streamed, or that has other errors too. */
function likelyReadings({ code, range: { start } }: Diagnostic, { framing, text }: ReportedText): FramingChoice[] {
  const isLoneBracket = code === "unexpected-end" && framing === "lines" && start.line === 1 && start.column === 2;
  if (code === "multi-line-record" || isLoneBracket) return ["single", "concatenated"];
  if (code !== "multiple-values" || framing !== undefined) return [];
  if (start.line === 2 && start.column === 1) return ["lines"];
  return text === undefined || start.column === 1 ? ["concatenated"] : [];
}
