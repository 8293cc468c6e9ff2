export { lastWhere } from "./bisect.js";
export {
  Char,
  isDigit,
  isHexDigit,
  isHighSurrogate,
  isLineBreak,
  isWhitespace,
  isWordUnit,
  lowerCase,
} from "./characters.js";
export { countColumns } from "./columns.js";
export { createDecoder, type EncodingDecoder } from "./decode.js";
export { escapeLoneSurrogates, escapeUnits } from "./encode.js";
export { DETECTION_BYTES, detectEncoding, type Encoding } from "./encoding.js";
export { describeFile, type FileDescription } from "./file-name.js";
export { allocateBytes, allocateWords, decodeHex, type HostBuffer, hostBuffer } from "./host-buffer.js";
export { classOf, describeType, type InputLike, isInput, type Output, toInput, wrongArgument } from "./input.js";
export { KeyMap } from "./key-map.js";
export { findLineStarts } from "./lines.js";
export type { ColumnUnit, OffsetUnit, Position, Range, Span, TextEdit } from "./position.js";
export { isMostOf } from "./slicer.js";
export { openSource, openUnicodeSource, Source } from "./source.js";
export { spliceSource } from "./splice.js";
export { characterLength, concatBytes, detach, type Input, sliceInput, sliceText, unitAt } from "./text.js";
export { decodeUtf8, encodeUtf8, encodeUtf8Into, Malformed, sequenceLength, unshared } from "./utf8.js";
