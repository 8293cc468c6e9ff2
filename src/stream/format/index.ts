export { type FormatStreamOptions, formatStream } from "./format-stream.js";
