import { statSync } from "node:fs";
import { basename, dirname, isAbsolute, relative, resolve, sep } from "node:path";
import { pathToFileURL } from "node:url";
import ignore from "ignore";
import { DiagnosticSeverity, type Diagnostic as LspDiagnostic, Range } from "vscode-languageserver";
import { type Diagnostic, type Document, printable, type Span } from "../index.js";
import { isFile, loadSchema, pathBeside, SchemaError, type Validator } from "../project/ajv/index.js";
import type { Client } from "./client.js";
import type { Settings } from "./settings.js";
import type { Snapshot } from "./snapshot.js";

/** A document's schema, or why it cannot be used. A document with no schema has neither. */
export interface Choice {
  readonly validate?: (doc: Document) => Diagnostic[];
  readonly problem?: LspDiagnostic;
}

/** A schema's file, and the `$schema` value that names it, if one does. */
interface Naming {
  readonly path: string;
  readonly span?: Span;
}

/** Finds each document's schema, and keeps it compiled until one of its files changes. */
export class Schemas {
  private readonly loaded = new Map<string, { validator: Validator; stamp: string }>();

  /** `folders` are the paths of the workspace's roots. */
  constructor(
    private readonly rules: Settings["schemas"],
    private readonly folders: readonly string[],
  ) {}

  choose(snapshot: Snapshot, client: Client): Choice {
    const file = pathOf(snapshot.document.uri);
    const naming = declaredIn(snapshot, file) ?? (file === undefined ? undefined : this.configuredFor(file));
    if (naming === undefined) return {};
    try {
      const validator = this.load(naming.path);
      // A schema that forbids other keys does not mean to forbid the one that names it.
      return { validate: (doc) => validator(doc).filter(({ pointer }) => !naming.span || pointer !== "/$schema") };
    } catch (error) {
      return { problem: unusable(error as Error, snapshot.range(naming.span ?? { start: 0, end: 1 }), client) };
    }
  }

  private configuredFor(file: string): Naming | undefined {
    const home = this.folders.find((folder) => isInside(folder, file));
    const name = home === undefined ? basename(file) : relative(home, file);
    const rule = this.rules.find(({ files }) => ignore({ allowRelativePaths: true }).add(files).ignores(name));
    return rule && { path: resolve(home ?? this.folders[0] ?? dirname(file), rule.schema) };
  }

  private load(path: string): Validator {
    const known = this.loaded.get(path);
    if (known !== undefined && known.stamp === stampOf(known.validator)) return known.validator;
    if (!isFile(path)) throw new Error(`There is no file ${path}`);
    const validator = loadSchema(path);
    this.loaded.set(path, { validator, stamp: stampOf(validator) });
    return validator;
  }
}

/** The path of a `file:` URI. */
export function pathOf(uri: string): string | undefined {
  return uri.startsWith("file:") ? pathBeside(sep, uri) : undefined;
}

function declaredIn(snapshot: Snapshot, file: string | undefined): Naming | undefined {
  const declared = snapshot.isLines ? undefined : snapshot.pieceAt(0)?.doc?.get("/$schema");
  if (declared?.kind !== "string" || /^(?:#|$)/.test(declared.value)) return undefined;
  // A document that was never saved has no folder to be relative to.
  const path = file === undefined ? pathOf(declared.value) : pathBeside(file, declared.value);
  return path === undefined ? undefined : { path, span: declared.span };
}

function isInside(folder: string, file: string): boolean {
  const way = relative(folder, file);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}

function stampOf({ files }: Validator): string {
  const stats = files.map((file) => statSync(file, { throwIfNoEntry: false }));
  return stats.map((stat) => `${stat?.ctimeMs} ${stat?.size}`).join();
}

function unusable(error: Error, range: Range, client: Client): LspDiagnostic {
  const message = printable(`The schema cannot be used: ${error.message}`);
  const problem = { range, severity: DiagnosticSeverity.Warning, code: "unusable-schema", source: "jsonspan", message };
  if (!(error instanceof SchemaError) || !client.relatedPlaces) return problem;
  const { start, end } = error.diagnostic.range;
  const location = {
    uri: pathToFileURL(error.file).href,
    range: Range.create(start.line - 1, start.column - 1, end.line - 1, end.column - 1),
  };
  return { ...problem, relatedInformation: [{ location, message: error.diagnostic.message }] };
}
