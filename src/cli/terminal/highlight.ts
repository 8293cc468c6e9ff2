import { type Fragment, parse } from "../../index.js";
import type { OutputStream, Style } from "./sink.js";

const STYLES: Partial<Record<Fragment["kind"], Style>> = {
  key: "cyan",
  string: "green",
  number: "yellow",
  boolean: "magenta",
  null: "dim",
};

/** JSON text with each key and scalar in its kind's colour. */
export function highlight(text: string, sink: OutputStream): string {
  let painted = "";
  let at = 0;
  for (const { kind, start, end } of parse(text).codeMap) {
    const style = STYLES[kind];
    if (style === undefined) continue;
    painted += text.slice(at, start) + sink.paint(style, text.slice(start, end));
    at = end;
  }
  return painted + text.slice(at);
}
