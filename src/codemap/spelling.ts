import { Flag } from "./record.js";

const JSON5_ESCAPE = /\\(?:u(.{4})|x(..)|\r\n?|[\n\u2028\u2029]|([\s\S]))/gu;
const ESCAPED: Readonly<Record<string, string>> = { b: "\b", f: "\f", n: "\n", r: "\r", t: "\t", v: "\v", 0: "\0" };

/** The value of a well-formed string or key, from its token and flags. */
export function decodeString(raw: string, flags: number): string {
  if ((flags & Flag.Loose) === 0) return flags & Flag.Escaped ? (JSON.parse(raw) as string) : raw.slice(1, -1);
  return bodyOf(raw).replace(JSON5_ESCAPE, unescapeJson5);
}

/** A JSON5 string or key as strict JSON. Escapes that both allow keep their spelling. */
export function strictString(raw: string): string {
  // biome-ignore lint/suspicious/noControlCharactersInRegex: JSON5 allows these raw, and JSON does not
  const body = bodyOf(raw).replace(/\\(?:u.{4}|x..|\r\n|[\s\S])|["\0-\x1f]/gu, (found) =>
    /^\\["\\/bfnrtu]/.test(found) ? found : JSON.stringify(found.replace(JSON5_ESCAPE, unescapeJson5)).slice(1, -1),
  );
  return `"${body}"`;
}

/** A JSON5 number as strict JSON with exactly its value, or `NaN`, `Infinity` or `-Infinity`, which have none. */
export function strictNumber(raw: string): string {
  const digits = raw.replace(/^[+-]/, "");
  if (digits === "NaN") return digits;
  const sign = raw[0] === "-" ? "-" : "";
  if (/^0x/i.test(digits)) return sign + BigInt(digits).toString();
  return sign + digits.replace(/^\./, "0.").replace(/\.(?!\d)/, "");
}

/** Whether a result of `strictNumber` is one of the three that JSON cannot spell. */
export function isNonFinite(spelling: string): boolean {
  return spelling === "NaN" || spelling.endsWith("Infinity");
}

function bodyOf(raw: string): string {
  return raw[0] === '"' || raw[0] === "'" ? raw.slice(1, -1) : raw;
}

function unescapeJson5(_escape: string, unit?: string, byte?: string, letter = ""): string {
  const hex = unit ?? byte;
  return hex === undefined ? (ESCAPED[letter] ?? letter) : String.fromCharCode(Number.parseInt(hex, 16));
}
