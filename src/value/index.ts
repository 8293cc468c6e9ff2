export { compareNumberTexts, fitsDouble, isIntegerText, survivesPrinting } from "./decimal.js";
export {
  JsonArray,
  JsonBoolean,
  type JsonEntry,
  JsonNode,
  JsonNull,
  JsonNumber,
  JsonObject,
  JsonString,
  type JsonValue,
} from "./nodes.js";
export { serialize } from "./serialize.js";
export type { ToJSOptions } from "./to-js.js";
export { Tree } from "./tree.js";
