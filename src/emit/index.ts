export { BufferSink, sourceBytesOf } from "./buffer-sink.js";
export {
  COMPACT,
  type EmitSettings,
  Emitter,
  GapEnd,
  type PlacedComment,
  type Placement,
  type Punctuation,
  plainPlacement,
  type Sink,
} from "./emitter.js";
export { StringSink } from "./string-sink.js";
