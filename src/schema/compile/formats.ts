// The checks for `format`. They are those of ajv-formats, which the build copies into the bundle without Ajv itself.
import { fullFormats } from "ajv-formats/dist/formats.js";
import { compareNumberTexts, isIntegerText } from "../../value/index.js";
import { Pattern } from "../pattern/pattern.js";

export interface Format {
  readonly name: string;
  /** The kind of value that it constrains. */
  readonly kind: "string" | "number";
  /** Takes a string's value or a number's token. Gives `undefined` if finding out would take too long. */
  readonly test: Test;
}

/** A limit on a date or a time, such as `formatMinimum`. */
export interface FormatLimit {
  readonly keyword: string;
  /** Takes a string that is known to be in the format. */
  readonly allows: (text: string) => boolean;
}

type Test = (text: string) => boolean | undefined;

const LONGEST_HOST = 255;
const LONG_URI = 4096;
/** The characters that an IRI may have beyond a URI's (RFC 3987, section 2.2). */
const INTERNATIONAL = /[^\0-\x9f\p{Cs}\p{Noncharacter_Code_Point}]/gu;

const formats = new Map<string, Format>();

/** The check for a format, unless it is unknown or allows everything. */
export function formatNamed(name: string): Format | undefined {
  if (formats.has(name)) return formats.get(name);
  const bits = name === "int32" ? 31n : name === "int64" ? 63n : undefined;
  const test = bits === undefined ? stringTest(name) : integerTest(bits);
  if (test !== undefined) formats.set(name, { name, kind: bits === undefined ? "string" : "number", test });
  return formats.get(name);
}

/** The limit that a keyword sets, unless the format's values have no order. */
export function formatLimit({ name }: Format, keyword: string, limit: string): FormatLimit | undefined {
  const { compare } = (packagedFormat(name) ?? {}) as { compare?: (a: string, b: string) => number | undefined };
  if (compare === undefined) return undefined;
  const direction = keyword.endsWith("Minimum") ? 1 : -1;
  const allows = (text: string): boolean => {
    const order = compare(text, limit);
    return order === undefined || (order === 0 ? !keyword.includes("Exclusive") : order * direction > 0);
  };
  return { keyword, allows };
}

function packagedFormat(name: string): unknown {
  return Object.hasOwn(fullFormats, name) ? fullFormats[name as keyof typeof fullFormats] : undefined;
}

/** The package checks these on doubles. */
function integerTest(bits: bigint): Test {
  const [least, most] = [String(-(2n ** bits)), String(2n ** bits - 1n)];
  return (token) =>
    isIntegerText(token) && compareNumberTexts(token, least) >= 0 && compareNumberTexts(token, most) <= 0;
}

/** The package lacks the international formats. Each is checked as the ASCII form that its RFC maps it to. */
function stringTest(name: string): Test | undefined {
  switch (name) {
    case "iri":
    case "iri-reference":
      return mapped(name.replace("iri", "uri"), (text) => text.replace(INTERNATIONAL, "%80"));
    case "idn-hostname":
      return mapped("hostname", asciiHost);
    case "idn-email":
      return mapped("email", (text) => {
        const at = text.lastIndexOf("@") + 1;
        return text.slice(0, at).replace(INTERNATIONAL, "a") + asciiHost(text.slice(at));
      });
    default:
      return packagedTest(name);
  }
}

function mapped(name: string, toAscii: (text: string) => string): Test {
  const test = packagedTest(name) as Test;
  return (text) => test(toAscii(text));
}

function asciiHost(host: string): string {
  const isInternational = host.length <= LONGEST_HOST && /[^\0-\x7f]/.test(host) && !/[\0-,/:-@[-`{-\x7f]/.test(host);
  return isInternational && URL.canParse(`http://${host}`) ? new URL(`http://${host}`).hostname : host;
}

/**
 * A URI may hold megabytes of Base64, which would fill the host's stack for backtracking. Past the authority, a run of
 * plain characters is as valid as its first two, which may finish an escape.
 */
function shortenUri(uri: string): string {
  if (uri.length <= LONG_URI) return uri;
  const [head] = /^[^/?#]*(?:\/\/[^/?#]*)?/.exec(uri) as RegExpExecArray;
  return head + uri.slice(head.length).replace(/([\w+/=.~-]{2})[\w+/=.~-]+/g, "$1");
}

function packagedTest(name: string): Test | undefined {
  const format = packagedFormat(name);
  if (name === "url") {
    // Of the package's expressions, only this one backtracks badly.
    const pattern = new Pattern(format as RegExp);
    return (text) => pattern.test(text);
  }
  const { validate = format, type } = (format ?? {}) as { validate?: unknown; type?: string };
  const test = validate instanceof RegExp ? validate.test.bind(validate) : validate;
  if (typeof test !== "function" || type === "number") return undefined;
  const isUri = name === "uri" || name === "uri-reference";
  return (text) => {
    try {
      return (test as Test)(isUri ? shortenUri(text) : text);
    } catch {
      // The host's stack for backtracking is finite, and a text of many megabytes can fill it.
      return undefined;
    }
  };
}
