export { JsonArray, JsonBoolean, JsonNull, JsonNumber, JsonObject, JsonString } from "./classes.js";
export { clone } from "./clone.js";
export { type CompareOptions, compare, equals } from "./compare.js";
export { compareNumberTexts, type Decimal, fitsDouble, isIntegerText, survivesPrinting, toDecimal } from "./decimal.js";
export { alternatives, causeAt, wrongKind } from "./errors.js";
export { fromJS } from "./from-js.js";
export { hash, mix, mixText, normalizedNumber } from "./hash.js";
export { type Holder, replaceNumbers, SlotCursor, textOf, writeSlots } from "./host-slots.js";
export { Inspectable } from "./inspect.js";
export type {
  BigIntOptions,
  JsonEntry,
  JsonValue,
  NumberMode,
  ToJSOptions,
  ValueOfKind,
  ValueOrDocument,
} from "./json-value.js";
export { isJsonValue, nodeIn, rootOf } from "./node.js";
export { serialize } from "./serialize.js";
export { defineMember, inexact, numberMode } from "./to-js.js";
export { rawJsonText } from "./to-json.js";
export { childAt, noSuchPath, Tree } from "./tree.js";
export { type Visit, walk, walkFragments } from "./walk.js";
