// What a SARIF log says about each diagnostic code. GitHub shows it at the top of an alert.

/** What is wrong, and what to do about it. */
type Description = readonly [problem: string, help: string];

const RULES: Readonly<Record<string, Description>> = {
  "missing-comma": ["Two members have no comma between them", "Put a comma after each member but the last."],
  "extra-comma": ["A comma has no member before it", "Remove the comma, or add the missing member."],
  "trailing-comma": ["A comma follows the last member", "Remove the comma, or read the file as JSONC."],
  "missing-colon": ["A key has no colon after it", "Put a colon between the key and its value."],
  "missing-key": ["A value in an object has no key", "Add a key in double quotes, and a colon."],
  "missing-value": ["A key has no value", "Add a value, or remove the key."],
  "missing-bracket": [
    "An array or object lacks a bracket",
    "Add the bracket where the array or object starts or ends.",
  ],
  "wrong-bracket": ["Another mark stands in place of a bracket", "Close an array with ] and an object with }."],
  "extra-bracket": ["A bracket has no partner", "Remove the bracket, or add its partner."],
  "missing-quote": ["A string is not opened or not closed", "Add the missing double quote."],
  "extra-quote": ["A quote has no partner", "Remove the quote."],
  "unescaped-quote": ["A string has a bare quote inside it", "Put a backslash before each quote in a string."],
  "single-quotes": ["A string is in single quotes or backticks", "Use double quotes, or read the file as JSON5."],
  "curly-quotes": ["A string is in a word processor's quotes", "Use straight double quotes."],
  "unquoted-key": ["A key is not in quotes", "Put the key in double quotes, or read the file as JSON5."],
  "line-break-in-string": ["A string has a line break in it", "Remove the line break, or write it as an escape."],
  "control-character": ["A string has a control character in it", "Write the character as an escape."],
  "invalid-escape": ["A backslash starts no valid escape", "Double a backslash that stands for itself."],
  "invalid-literal": ["A bare word is not a JSON value", "Write true, false or null, or put the text in quotes."],
  "invalid-number": [
    "A number is not in JSON's form",
    "Write it in decimal with no leading zero, or put it in quotes.",
  ],
  "invalid-whitespace": ["A space is not one that JSON allows", "Use an ordinary space, a tab or a line break."],
  "unexpected-character": ["A character has no place here", "Remove it, or put it inside a string."],
  comment: ["JSON has no comments", "Remove the comment, or read the file as JSONC."],
  "multiple-values": ["More follows the first value", "Put the values in an array, or choose a framing."],
  "multi-line-record": ["A record of JSON Lines spans lines", "Put each value on one line, or choose another framing."],
  "missing-separator": ["A sequence starts with no record separator", "Put U+001E before each value."],
  "merge-conflict": ["The file has an unresolved merge conflict", "Keep one side, and remove the markers."],
  "unexpected-end": ["The text ends before its value does", "Restore the rest of the file."],
  "empty-document": ["The file has no value", "Add a value, or remove the file."],
  "html-document": ["The file is HTML or XML", "It may be a server's error page; fetch the file again."],
  "gzip-data": ["The file is compressed", "Decompress it, or end its name in .gz."],
  "binary-data": ["The file is not text", "Rename the file, or exclude it."],
  "invalid-utf8": ["The file is not valid UTF-8", "Save it as UTF-8, or name its encoding with --encoding."],
  "invalid-encoding": ["The file is not valid in its encoding", "Name the right encoding with --encoding."],
  "max-depth": ["The file is nested too deeply to check", "Raise --max-depth."],
  "max-bytes": ["The file is too large to check", "Raise --max-bytes."],
  "max-token-bytes": ["A token is too long to check", "Raise --max-token-bytes."],
  "max-diagnostics": ["The file has too many errors to check", "Fix the first ones, or raise --max-diagnostics."],
  "duplicate-key": ["An object has a key twice", "Remove one: parsers differ on which they keep."],
  "lone-surrogate": ["A string has half of a surrogate pair", "Add the other half, or remove this one."],
  "number-overflow": ["A number is too large for a double", "Write it as a string: many parsers make it infinite."],
  "unsafe-integer": ["An integer has more digits than a double keeps", "Write it as a string: many parsers round it."],
  "byte-order-mark": ["The file starts with a byte order mark", "Save it without one: many parsers refuse it."],
  "not-utf8": ["The file is not in UTF-8", "Save it as UTF-8: many parsers read nothing else."],
  "schema-near-miss": ["A key is nearly one that the schema knows", "Correct its spelling."],
  "schema-deprecated": ["The schema marks a value as deprecated", "Replace it, as the schema's description says."],
  "unusable-schema": ["The file's schema cannot be used", "Make the schema available, or correct it."],
};

export function describeRule(code: string): Description {
  if (Object.hasOwn(RULES, code)) return RULES[code];
  if (!code.startsWith("schema-")) return [`The file has the problem ${code}`, "Change it as the message says."];
  const keyword = code.slice("schema-".length);
  return [`A value fails its schema's "${keyword}"`, "Change the value to fit the schema at the related location."];
}
