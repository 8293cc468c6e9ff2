import { parse } from "../../src/index.js";
import { compileSchema } from "../../src/schema/index.js";

export const D04 = "http://json-schema.org/draft-04/schema#";
export const D07 = "http://json-schema.org/draft-07/schema#";
export const D2019 = "https://json-schema.org/draft/2019-09/schema";
export const D2020 = "https://json-schema.org/draft/2020-12/schema";

export const string = { type: "string" };
export const number = { type: "number" };

/** The diagnostics of a text, which may be malformed, each with the text that it marks as `at`. */
export function check(schema, text, options?) {
  return compileSchema(schema)
    .check(parse(text, { recover: true }), options)
    .map((diagnostic) => ({
      ...diagnostic,
      at: text.slice(diagnostic.range.start.offset, diagnostic.range.end.offset),
    }));
}

/** The text that each diagnostic marks. */
export function marked(schema, text, options?) {
  return check(schema, text, options).map(({ at }) => at);
}

export function thrownBy(action) {
  try {
    action();
  } catch (error) {
    return error;
  }
  throw new Error("Nothing was thrown");
}
