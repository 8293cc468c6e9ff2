export {
  JsonArray,
  JsonBoolean,
  type JsonEntry,
  JsonNull,
  JsonNumber,
  JsonObject,
  JsonString,
  type JsonValue,
  type ToJSOptions,
} from "./index.js";
