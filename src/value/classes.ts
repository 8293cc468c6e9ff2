// The six kinds of value as they are exported: each name is a type, and a class for `instanceof`.
// Do not redefine a class's `name` to match: V8 then makes its instances several times more slowly.
import { ArrayNode } from "./array.js";
import type * as Types from "./json-value.js";
import { NumberNode } from "./number.js";
import { ObjectNode } from "./object.js";
import { BooleanNode, NullNode, StringNode } from "./scalars.js";

/** A class that serves only for `instanceof`. Values come from `parse`, `fromJS` and the `json` literal. */
type ValueClass<Value> = abstract new (...parts: never[]) => Value;

/** `null`. */
export type JsonNull = Types.JsonNull;
/** The class of nulls, for `instanceof`. */
export const JsonNull: ValueClass<JsonNull> = NullNode;

/** `true` or `false`. */
export type JsonBoolean = Types.JsonBoolean;
/** The class of booleans, for `instanceof`. */
export const JsonBoolean: ValueClass<JsonBoolean> = BooleanNode;

/** A string, with its spelling. */
export type JsonString = Types.JsonString;
/** The class of strings, for `instanceof`. */
export const JsonString: ValueClass<JsonString> = StringNode;

/** A number of any size and precision, with its spelling. */
export type JsonNumber = Types.JsonNumber;
/** The class of numbers, for `instanceof`. */
export const JsonNumber: ValueClass<JsonNumber> = NumberNode;

/** An array of values. */
export type JsonArray = Types.JsonArray;
/** The class of arrays, for `instanceof`. */
export const JsonArray: ValueClass<JsonArray> = ArrayNode;

/** An object that keeps every entry in order, duplicate keys included. */
export type JsonObject = Types.JsonObject;
/** The class of objects, for `instanceof`. */
export const JsonObject: ValueClass<JsonObject> = ObjectNode;
