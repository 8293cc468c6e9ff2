import { dirname, join } from "node:path";
import type { ECFile, ProcessedFileConfig, Props } from "editorconfig";
import type { FormatOptions } from "../index.js";
import { type Disk, decodeText } from "./disk.js";

/** The most that `format` takes. */
const WIDEST_INDENT = 1000;
const USUAL_INDENT = 2;

/** What .editorconfig files say about layout. */
export class EditorConfigs {
  private readonly byFolder = new Map<string, ECFile[]>();
  private readonly cache = new Map<string, ProcessedFileConfig>();

  constructor(private readonly disk: Disk) {}

  /** The options for a file, given by its absolute path. `hasTabs` tells whether it is indented with tabs now. */
  async optionsFor(path: string, hasTabs: () => boolean): Promise<FormatOptions> {
    const files = this.filesAbove(dirname(path));
    if (files.length === 0) return {};
    // The package is imported only here, because it takes as long to load as the rest of the command.
    const { parseFromFilesSync } = await import("editorconfig");
    return optionsOf(parseFromFilesSync(path, files, { cache: this.cache, unset: true }), hasTabs);
  }

  /** The nearest first. */
  private filesAbove(folder: string): ECFile[] {
    let files = this.byFolder.get(folder);
    if (files === undefined) {
      const name = join(folder, ".editorconfig");
      const bytes = this.disk.read(name);
      const own = bytes === undefined ? [] : [{ name, contents: Buffer.from(decodeText(bytes)) }];
      files = dirname(folder) === folder ? own : [...own, ...this.filesAbove(dirname(folder))];
      this.byFolder.set(folder, files);
    }
    return files;
  }
}

/** The print options for some EditorConfig properties. An invalid value is ignored, as that specification asks. */
function optionsOf(props: Props, hasTabs: () => boolean): FormatOptions {
  const { indent_style: style, insert_final_newline: finalNewline } = props;
  const lineEnding = (["lf", "crlf", "cr"] as const).find((name) => name === props.end_of_line);
  const [size, tabWidth] = [props.indent_size, props.tab_width].map((value) => wholeNumber(value, WIDEST_INDENT));
  const indent = indentOf(style, size, hasTabs);
  const width = wholeNumber(props.max_line_length, Infinity);
  return {
    ...(indent !== undefined && { indent }),
    ...(tabWidth && { tabWidth }),
    ...(width && { width }),
    ...(lineEnding && { lineEnding }),
    ...(typeof finalNewline === "boolean" && { finalNewline }),
  };
}

/** Either of the style and the size may be given alone, and the file then decides the other. */
function indentOf(style: unknown, size: number | undefined, hasTabs: () => boolean): FormatOptions["indent"] {
  if (style === "tab") return "tab";
  if (style === "space") return size ?? (hasTabs() ? USUAL_INDENT : undefined);
  return size === undefined || hasTabs() ? undefined : size;
}

function wholeNumber(value: unknown, most: number): number | undefined {
  return typeof value === "number" && Number.isInteger(value) && value >= 0 && value <= most ? value : undefined;
}
