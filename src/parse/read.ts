// Scans a whole text into a table.
import { Layout, Table } from "../codemap/index.js";
import {
  type Diagnostic,
  JsonLimitError,
  JsonSyntaxError,
  MAX_HELD_BYTES,
  MAX_STRING_LENGTH,
  tooLarge,
  tooLongForString,
} from "../diagnostic/index.js";
import { detectEncoding, type InputLike, openSource, type Source, toInput } from "../source/index.js";
import type { ReadSettings } from "./options.js";
import { notDecodable, OpenPath, Outcome, type ScanDiagnostic, Scanner, scan } from "./scanner/index.js";
import { giveSpare, keepWords, takeSpare } from "./table-memory.js";

/** A container's size must fit its tag. */
const MOST_RECORDS = 0x1fffffff;

/** Opens an input within `maxBytes`. */
export function openInput(given: InputLike, { encoding, limits }: ReadSettings): Source {
  const input = toInput(given);
  const maxBytes = Math.min(limits.maxBytes, MAX_HELD_BYTES);
  if (input.length > maxBytes) throw tooLarge("input", maxBytes);
  if (input.length > MAX_STRING_LENGTH && typeof input !== "string") {
    if (detectEncoding(input, encoding).name !== "utf-8") throw tooLongForString();
  }
  return openSource(input, encoding);
}

/** A scanner at the start of a source. Hand it to `takeTable` when it has finished. */
export function startScanner(source: Source, settings: ReadSettings): Scanner {
  const scanner = new Scanner(settings.dialect, settings.limits.maxDepth, takeSpare());
  scanner.feed(source.text, !source.undecodable);
  scanner.position = source.first;
  return scanner;
}

/** The scanner's records, in a table of their exact size. */
export function takeTable(scanner: Scanner, source: Source, settings: ReadSettings): Table {
  return tableOf(scanner, keepWords(scanner.words, scanner.count * Layout.Words), source, settings);
}

function tableOf(scanner: Scanner, words: Int32Array, source: Source, settings: ReadSettings): Table {
  const { count } = scanner;
  if (count > MOST_RECORDS) {
    const message = `The input has more than ${MOST_RECORDS} keys and values; no more can be held, whatever limits.maxBytes is`;
    throw new JsonLimitError({ code: "max-bytes", message });
  }
  const table = new Table(source, words, count);
  table.comments = scanner.comments;
  table.strict = scanner.strict;
  table.rareFlags = scanner.rareFlags;
  if (scanner.text === source.text && scanner.boundEnd === source.text.length) table.highestUnit = scanner.highestUnit;
  table.replacesSurrogates = settings.loneSurrogates === "replace";
  return table;
}

/** Keeps a scanner's buffer for the next. */
export function releaseScanner({ words }: Scanner): void {
  giveSpare(words);
}

/** The table of a well-formed source. Throws at the first place where the grammar fails. */
export function readTable(source: Source, settings: ReadSettings): Table {
  return takeTable(scanWhole(source, settings), source, settings);
}

/** `readTable` for a table that is read once and dropped. It stays in the scan's buffer: hand that to `giveSpare` afterwards. */
export function borrowTable(source: Source, settings: ReadSettings): Table {
  const scanner = scanWhole(source, settings);
  return tableOf(scanner, scanner.words, source, settings);
}

function scanWhole(source: Source, settings: ReadSettings): Scanner {
  const scanner = startScanner(source, settings);
  if (scan(scanner) === Outcome.Done) return scanner;
  throw errorFor(scanDiagnostic(scanner, source, settings));
}

/** Why a scan of a whole source did not finish. It waits for more only where decoding stopped short. */
export function stopOf({ diagnostic }: Scanner, { text, encoding }: Source): ScanDiagnostic {
  return (
    diagnostic ?? {
      code: "invalid-encoding",
      message: notDecodable(encoding.name),
      start: text.length,
      end: text.length,
    }
  );
}

/** The diagnostic of a scan that failed, with its range and pointer. */
export function scanDiagnostic(scanner: Scanner, source: Source, settings: ReadSettings): Diagnostic {
  const { code, message, start, end } = stopOf(scanner, source);
  const table = new Table(source, scanner.words, scanner.count);
  table.replacesSurrogates = settings.loneSurrogates === "replace";
  const path = new OpenPath();
  path.advance(scanner, (record) => table.string(record));
  return { code, severity: "error", message, range: source.range(start, end), pointer: path.pointer(scanner.expect) };
}

/** The error to throw for a diagnostic of syntax or of a limit. */
export function errorFor(diagnostic: Diagnostic): JsonSyntaxError | JsonLimitError {
  return diagnostic.code.startsWith("max-") ? new JsonLimitError(diagnostic) : new JsonSyntaxError(diagnostic);
}
