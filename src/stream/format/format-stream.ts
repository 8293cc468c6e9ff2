import { resolveReadOptions } from "../../parse/index.js";
import { type FormatOptions, PRINT_OPTIONS, resolvePrintOptions } from "../../print/index.js";
import { type ChunkSource, pump, STREAM_OPTIONS, type StreamOptions } from "../sources.js";
import { Hold, Windows } from "../windows.js";
import { kernelStage } from "./kernel-stage.js";
import { TokenStage } from "./token-stage.js";

/** The options of `format`, but for those that need a whole container before its first line can be written. */
export interface FormatStreamOptions extends StreamOptions, Omit<FormatOptions, "layout" | "width" | "sortKeys"> {
  /** Default `"expanded"`. */
  readonly layout?: "expanded" | "inline" | "compact";
}

/**
 * `format` for a source of any size: gives its output as chunks of UTF-8, which are the caller's to keep.
 * At an error it throws, after the output for some of the text before it.
 */
export function formatStream(
  source: ChunkSource,
  options: FormatStreamOptions = {},
): AsyncGenerator<Uint8Array, void, undefined> {
  const settings = resolvePrintOptions(options);
  refuseLookahead(options);
  const reading = resolveReadOptions(options, STREAM_OPTIONS, PRINT_OPTIONS);
  // Whether one of JSON5's strings is to be respelled is known only at its end.
  const windows = new Windows(reading, reading.dialect === "json5" ? Hold.All : Hold.AllButStrings);
  return pump(source, kernelStage(windows, settings) ?? new TokenStage(windows, settings), options.signal);
}

function refuseLookahead({ layout, sortKeys, array, object }: FormatOptions): void {
  const refuse = (option: string): never => {
    throw new TypeError(`${option} needs the whole text, so a stream cannot have it; use format`);
  };
  if (layout === "fit" || layout === "auto") refuse(`The layout "${layout}"`);
  if (sortKeys) refuse("The option sortKeys");
  if (array?.expand !== undefined || object?.expand !== undefined) refuse("The option expand");
}
