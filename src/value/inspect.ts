// What `console.log` shows for a value: its JSON, cut short as Node cuts arrays and objects.
import { printable } from "../diagnostic/index.js";
import { isContainer, type JsonValue, type ValueOrDocument } from "./json-value.js";
import { firstToken } from "./serialize.js";

/** The options of Node's `util.inspect` that apply. `null` lifts a limit. */
interface InspectOptions {
  readonly maxArrayLength?: number | null;
  readonly maxStringLength?: number | null;
}

/** Bounds the recursion, whatever depth is asked for. */
const DEEPEST = 64;
const LINE_WIDTH = 72;

/**
 * The base class of values and documents, which gives them their form in `console.log`.
 * It is made inside a pure call because bundlers never drop a class that has a computed key.
 */
export const Inspectable: new () => object = /* @__PURE__ */ defineInspectable();

function defineInspectable(): new () => object {
  return class {
    [Symbol.for("nodejs.util.inspect.custom")](
      this: ValueOrDocument,
      depth: number | null,
      options?: InspectOptions,
    ): string {
      const [name, value] =
        "root" in this ? ["Document", this.root] : [`Json${this.kind[0].toUpperCase()}${this.kind.slice(1)}`, this];
      return `${name} ${show(value, Math.min(depth ?? DEEPEST, DEEPEST), options ?? {})}`;
    }
  };
}

function show(value: JsonValue, depth: number, options: InspectOptions): string {
  if (!isContainer(value)) return showToken(firstToken(value), options);
  const [open, close] = value.kind === "array" ? "[]" : "{}";
  const count = value.kind === "array" ? value.length : value.size;
  if (depth < 0 && count > 0) return `${open}…${close}`;
  const members = Array.from({ length: Math.min(count, options.maxArrayLength ?? count) }, (_, at) => {
    if (value.kind === "array") return show(value.items[at], depth - 1, options);
    return `${showToken(value.entries[at].rawKey, options)}: ${show(value.entries[at].value, depth - 1, options)}`;
  });
  if (members.length < count) members.push(`… ${count - members.length} more`);
  const line = members.join(", ");
  if (line.length <= LINE_WIDTH && !line.includes("\n")) return open + line + close;
  return `${open}\n  ${members.join(",\n").replaceAll("\n", "\n  ")}\n${close}`;
}

function showToken(token: string, { maxStringLength }: InspectOptions): string {
  const shown = token.slice(0, maxStringLength ?? token.length);
  return printable(shown) + (shown.length < token.length ? "…" : "");
}
