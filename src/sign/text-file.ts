import { type Input, openSource } from "../source/index.js";

/** The text of a key or signature file however it was saved, without a BOM or the whitespace around it. */
export function textOfFile(input: Input): string {
  const { text } = openSource(input);
  return (typeof text === "string" ? text : new TextDecoder().decode(text)).trim();
}
