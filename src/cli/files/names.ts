import { describeFile } from "../../index.js";

/** Whether a file's name says that it holds JSON: by its ending, or by being well known. */
export function hasJsonName(path: string): boolean {
  const { dialect, lines } = describeFile(path);
  return lines || dialect !== "json" || /\.json(?:\.gz)?$/i.test(path);
}
