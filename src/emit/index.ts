export {
  COMPACT,
  type EmitSettings,
  Emitter,
  type PlacedComment,
  type Placement,
  type Punctuation,
  plainPlacement,
  type Sink,
} from "./emitter.js";
export { StringSink } from "./string-sink.js";
