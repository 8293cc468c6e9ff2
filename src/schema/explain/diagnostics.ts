// Collects a document's diagnostics, up to a limit, and gives each its code, places and suggestions.
import { Kind } from "../../codemap/index.js";
import { type Diagnostic, excerpt, printable, type Related } from "../../diagnostic/index.js";
import type { Tree } from "../../value/index.js";
import type { SchemaNode } from "../compile/model.js";
import type { SchemaError } from "../error.js";
import { replacement } from "./suggestions.js";
import type { Violation } from "./violation.js";
import { messageFor } from "./wording.js";

const LONGEST_POINTER = 200;

export interface DiagnosticSettings {
  readonly limit: number;
  readonly ignore: readonly string[];
  /** A key that gets no diagnostic, nor does its value; or -1. */
  readonly schemaKey: number;
}

export class Diagnostics {
  private readonly errors: Diagnostic[] = [];
  private readonly warnings: Diagnostic[] = [];
  /** The errors that are held back until their value has been walked, since another error inside it would explain them. */
  private readonly cascades: { readonly record: number; readonly error: Diagnostic }[] = [];
  /** What has been reported. A key, or a value that is wrong as a whole, gets one error. No message is given twice. */
  private readonly reported = new Set<string | number>();

  constructor(
    private readonly tree: Tree,
    private readonly settings: DiagnosticSettings,
  ) {}

  /** At least one, so that an invalid document never looks valid. */
  private get mostErrors(): number {
    return Math.max(1, this.settings.limit);
  }

  get isFull(): boolean {
    return this.errors.length >= this.mostErrors;
  }

  get wantsWarnings(): boolean {
    return this.errors.length + this.warnings.length < this.settings.limit;
  }

  /** `suggest` gives the JSON texts that might stand in place of the value or key. */
  error(violation: Violation, suggest: () => readonly string[] = () => []): void {
    const { record, keyword, schema, earlier } = violation;
    const { table } = this.tree;
    const code =
      keyword === "false" ? "schema-false-schema" : `schema-${keyword.replace(/[A-Z]/g, "-$&").toLowerCase()}`;
    if (this.isFull || !this.isWanted(code, record)) return;
    const message = messageFor(this.tree, violation);
    const isAboutWhole = table.kind(record) < Kind.Array || violation.isWrongKind || violation.values !== undefined;
    const subject = isAboutWhole ? record : `${record} ${message}`;
    if (this.reported.has(subject)) return;
    this.reported.add(subject);
    const first =
      earlier === undefined ? [] : [{ message: "The item is first used here", range: table.range(earlier) }];
    const error = this.create(record, code, message, "error", [ruleOf(schema, keyword), ...first], suggest());
    this.settleCascades(record, !violation.isCascade);
    if (violation.isCascade) this.cascades.push({ record, error });
    else this.errors.push(error);
  }

  warning(record: number, code: string, message: string, rule: Related, suggested: readonly string[] = []): void {
    if (!this.wantsWarnings || !this.isWanted(code, record)) return;
    this.warnings.push(this.create(record, code, message, "warning", [rule], suggested));
  }

  /** Says once that a part of the schema cannot be used, at the first value that reached it. */
  unusable({ uri, diagnostic, message }: SchemaError, record: number): void {
    if (this.reported.has(message)) return;
    this.reported.add(message);
    const rule = { message: diagnostic.message, range: diagnostic.range, uri };
    this.warning(record, "unusable-schema", `The schema for this value cannot be used: ${diagnostic.message}`, rule);
  }

  /** In the order of the text. Warnings fill what the errors leave of the limit. */
  list(): Diagnostic[] {
    this.settleCascades(-1, false);
    const errors = this.errors.slice(0, this.mostErrors);
    const warnings = this.warnings.slice(0, Math.max(0, this.settings.limit - this.errors.length));
    return [...errors, ...warnings].sort((a, b) => a.range.start.offset - b.range.start.offset);
  }

  /** On an error at a record: drops the held errors of the values around it, and reports those of values that were left. */
  private settleCascades(record: number, isCause: boolean): void {
    const { cascades } = this;
    for (let last = cascades.at(-1); last !== undefined; last = cascades.at(-1)) {
      const isInside = record >= last.record && record < this.tree.table.next(last.record);
      if (isInside && !isCause) return;
      cascades.pop();
      if (!isInside) this.errors.push(last.error);
    }
  }

  private isWanted(code: string, record: number): boolean {
    const { ignore, schemaKey } = this.settings;
    return !ignore.includes(code) && (schemaKey < 0 || (record !== schemaKey && record !== schemaKey + 1));
  }

  private create(
    record: number,
    code: string,
    message: string,
    severity: Diagnostic["severity"],
    related: Related[],
    suggested: readonly string[],
  ): Diagnostic {
    if (suggested.length === 0) return { ...this.tree.diagnose(record, code, message, severity), related };
    const meant = excerpt(suggested[0]);
    const isNamed = message.endsWith(`expected ${meant}`) || message.endsWith(`key ${meant}`);
    const question = isNamed ? message : `${message.replace(/\.$/, "")}; did you mean ${meant}?`;
    const suggestions = suggested.map((text) => replacement(this.tree.table, record, text));
    return { ...this.tree.diagnose(record, code, question, severity), related, suggestions };
  }
}

/** The place of a keyword in its schema. Where the schema lacks it, as a merged violation's may, that of its choice. */
export function ruleOf(schema: SchemaNode, keyword: string): Related {
  const { tree, uri } = schema.resource.document;
  const rule = schema.get(keyword) ?? schema.get("anyOf") ?? schema.get("oneOf");
  const record = rule === undefined ? schema.value.record : rule.record - 1;
  const pointer = tree.navigator.pointerOf(record);
  const shown = pointer.length > LONGEST_POINTER ? `…${pointer.slice(-LONGEST_POINTER)}` : `#${pointer}`;
  return { message: `The schema's rule is at ${printable(shown)}`, range: tree.table.range(record), uri };
}
