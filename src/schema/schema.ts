import { Kind } from "../codemap/index.js";
import { choice, type Diagnostic, type OptionTable } from "../diagnostic/index.js";
import {
  CHECK_OPTIONS,
  type CheckOptions,
  openSubject,
  type ReadOptions,
  resolveReadOptions,
  type Subject,
  withSubject,
} from "../parse/index.js";
import { type Pointer, parsePointer } from "../path/index.js";
import type { Tree } from "../value/index.js";
import type { SchemaNode } from "./compile/model.js";
import type { SchemaError } from "./error.js";
import { Evaluator } from "./evaluate/evaluator.js";
import { Instance } from "./evaluate/instance.js";
import { Verdict } from "./evaluate/verdict.js";
import { Diagnostics } from "./explain/diagnostics.js";
import { Reporter } from "./explain/report.js";
import { type Subschema, subschemasAt } from "./subschemas.js";

/** How a subject is read and checked. */
export interface SchemaCheckOptions extends CheckOptions {
  /** Whether to warn of a deprecated key, and of one that is a near miss of a listed key. Default true. */
  readonly warnings?: boolean;
  /** Whether the root may have any `$schema`, even where the schema allows no such key. Default false. */
  readonly allowSchemaKey?: boolean;
  /**
   * What happens when the subject reaches a reference that cannot be followed. Default `"throw"`, a `SchemaError`.
   * `"warn"` gives one warning, `unusable-schema`, and checks the rest.
   */
  readonly unusable?: "throw" | "warn";
}

/** How `subschemasAt` reads its subject and chooses among branches. */
export interface SubschemaOptions extends ReadOptions {
  /** Choose as if the value at the pointer were not yet written, as completing that value needs. Default false. */
  readonly ignoreValue?: boolean;
}

const SCHEMA_CHECK_OPTIONS: OptionTable<SchemaCheckOptions, CheckOptions> = {
  warnings: "boolean",
  allowSchemaKey: "boolean",
  unusable: "any",
};
const SUBSCHEMA_OPTIONS: OptionTable<SubschemaOptions, ReadOptions> = { ignoreValue: "boolean" };

/** A JSON Schema, from `compileSchema` or `loadSchema`. A subject is JSON text, a `Document` or a node. */
export class Schema {
  /** @internal */
  constructor(/** @internal */ private readonly root: SchemaNode) {}

  /**
   * Whether a subject satisfies the schema. What recovery made up is given the benefit of the doubt.
   *
   * @throws {JsonSyntaxError} For malformed text.
   * @throws {SchemaError} If the subject reaches a reference that cannot be followed.
   */
  accepts(subject: Subject, options?: SchemaCheckOptions): boolean {
    if (options?.allowSchemaKey || options?.ignore?.length) {
      const limits = { ...options.limits, maxDiagnostics: 0 };
      return this.check(subject, { ...options, limits }).length === 0;
    }
    const settings = resolveReadOptions(options, CHECK_OPTIONS, SCHEMA_CHECK_OPTIONS);
    const onUnusable = throwsIfUnusable(options) ? rethrow : () => {};
    const judge = (tree: Tree, record: number): Verdict =>
      new Evaluator(new Instance(tree), onUnusable).judge(this.root, record);
    return withSubject(subject, settings, judge) !== Verdict.Fail;
  }

  /**
   * Where a subject breaks the schema, in the order of the text: one error for one slip. To check a text that may be
   * malformed, pass the document that `parse` gives with `recover`; its own diagnostics are not repeated here.
   *
   * @throws {JsonSyntaxError} For malformed text.
   * @throws {SchemaError} If the subject reaches a reference that cannot be followed.
   */
  check(subject: Subject, options?: SchemaCheckOptions): Diagnostic[] {
    const settings = resolveReadOptions(options, CHECK_OPTIONS, SCHEMA_CHECK_OPTIONS);
    const { tree, record } = openSubject(subject, settings);
    const schemaKey = options?.allowSchemaKey ? schemaKeyOf(tree, record) : -1;
    const diagnostics = new Diagnostics(tree, {
      limit: settings.limits.maxDiagnostics,
      ignore: options?.ignore ?? [],
      schemaKey,
    });
    const onUnusable = throwsIfUnusable(options) ? rethrow : diagnostics.unusable.bind(diagnostics);
    const evaluator = new Evaluator(new Instance(tree, { schemaKey }), onUnusable);
    // The verdict alone decides which references a valid subject reaches. The walk for warnings looks further.
    if (evaluator.judge(this.root, record) !== Verdict.Fail) {
      if (options?.warnings === false || !evaluator.mayWarn) return diagnostics.list();
      evaluator.onUnusable = () => {};
    }
    new Reporter(evaluator, diagnostics, options?.warnings ?? true).run(this.root, record);
    return diagnostics.list();
  }

  /**
   * The subschemas that apply at a pointer, the outermost first. The key or item need not be there yet. Of an `anyOf`,
   * `oneOf` or `if`, it has the branches that the rest of the subject leaves open, or else the closest.
   * A reference that cannot be followed adds nothing.
   */
  subschemasAt(subject: Subject, pointer: Pointer, options?: SubschemaOptions): Subschema[] {
    const { tree, record } = openSubject(subject, resolveReadOptions(options, SUBSCHEMA_OPTIONS));
    return subschemasAt(this.root, tree, record, parsePointer(pointer), options?.ignoreValue ?? false);
  }
}

function throwsIfUnusable(options: SchemaCheckOptions | undefined): boolean {
  return options?.unusable === undefined || choice("unusable", options.unusable, ["throw", "warn"]) === "throw";
}

function rethrow(error: SchemaError): never {
  throw error;
}

function schemaKeyOf({ table, navigator }: Tree, root: number): number {
  const value = table.kind(root) === Kind.Object ? navigator.child(root, "$schema") : -1;
  return value < 0 ? -1 : value - 1;
}
