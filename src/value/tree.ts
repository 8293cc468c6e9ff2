import { Kind, Navigator, type Table } from "../codemap/index.js";
import type { Diagnostic } from "../diagnostic/index.js";
import type { Step } from "../path/index.js";
import { JsonArray, JsonBoolean, JsonNull, JsonNumber, JsonObject, JsonString, type JsonValue } from "./nodes.js";

const enum Page {
  Bits = 10,
  Size = 1 << Bits,
}

/** The nodes of one table. Each is made when first asked for, and keeps its identity. */
export class Tree {
  /** Whether any of its arrays or objects has been changed, so that the table no longer describes the nodes. */
  changed = false;
  private pages: (JsonValue | undefined)[][] | undefined = undefined;
  private lookUps: Navigator | undefined = undefined;

  constructor(readonly table: Table) {}

  get navigator(): Navigator {
    this.lookUps ??= new Navigator(this.table);
    return this.lookUps;
  }

  /** The node of a value's record. */
  node(record: number): JsonValue {
    this.pages ??= new Array((this.table.count >> Page.Bits) + 1);
    this.pages[record >> Page.Bits] ??= new Array(Math.min(Page.Size, this.table.count));
    const page = this.pages[record >> Page.Bits];
    page[record & (Page.Size - 1)] ??= this.create(record);
    return page[record & (Page.Size - 1)] as JsonValue;
  }

  /** The node that some steps lead to from the root. */
  find(steps: readonly Step[]): JsonValue | undefined {
    const record = this.navigator.find(steps);
    return record < 0 ? undefined : this.node(record);
  }

  /** A diagnostic at a value or key. */
  diagnose(record: number, code: string, message: string, severity: Diagnostic["severity"] = "error"): Diagnostic {
    return { code, severity, message, range: this.table.range(record), pointer: this.navigator.pointerOf(record) };
  }

  private create(record: number): JsonValue {
    switch (this.table.kind(record)) {
      case Kind.String:
        return new JsonString(this, record);
      case Kind.Number:
        return new JsonNumber(this, record);
      case Kind.Object:
        return new JsonObject(this, record);
      case Kind.Array:
        return new JsonArray(this, record);
      case Kind.Boolean:
        return new JsonBoolean(this, record);
      default:
        return new JsonNull(this, record);
    }
  }
}
