import type { Range, Span } from "../source/index.js";
import type { JsonEntry, JsonValue } from "./json-value.js";

/** An entry as it was parsed. It stores no place, because its key's record is the one before its value's. */
export class Entry implements JsonEntry {
  constructor(
    readonly key: string,
    readonly value: JsonValue,
  ) {}

  /** The value that followed the key in the text. */
  get origin(): JsonValue | undefined {
    return this.value;
  }

  get rawKey(): string {
    const { origin } = this;
    return origin?.tree?.table.spelling(origin.record - 1) ?? JSON.stringify(this.key);
  }

  get keySpan(): Span | undefined {
    const { origin } = this;
    return origin?.tree?.table.span(origin.record - 1);
  }

  get keyRange(): Range | undefined {
    const { origin } = this;
    return origin?.tree?.table.range(origin.record - 1);
  }
}

/** An entry that a program made. If it replaces another, it keeps that key's spelling and place. */
export class BuiltEntry extends Entry {
  readonly #origin: JsonValue | undefined;

  constructor(key: string, value: JsonValue, replaced?: JsonEntry) {
    super(key, value);
    this.#origin = (replaced as Entry | undefined)?.origin;
  }

  override get origin(): JsonValue | undefined {
    return this.#origin;
  }
}
