import { readFileSync } from "node:fs";
import {
  type Diagnostic,
  type Document,
  describeFile,
  JsonLimitError,
  JsonSyntaxError,
  parse,
  printable,
} from "../../index.js";
import { SchemaError } from "./error.js";

/** Ajv recurses on a schema's depth. */
const MAX_DEPTH = 500;

/** One file of a schema, parsed. Comments are allowed, as they are in editors' schemas. */
export class SchemaFile {
  readonly doc: Document;
  /** What Ajv compiles. */
  readonly value: unknown;
  private readonly text: Uint8Array;

  constructor(readonly path: string) {
    this.text = readFileSync(path);
    const dialect = describeFile(path).dialect === "json5" ? "json5" : "jsonc";
    try {
      this.doc = parse(this.text, { dialect, limits: { maxDepth: MAX_DEPTH } });
    } catch (error) {
      if (!(error instanceof JsonSyntaxError || error instanceof JsonLimitError) || !error.diagnostic) throw error;
      const message = `Found a schema nested more than ${MAX_DEPTH} deep, expected one that Ajv can compile`;
      throw this.error(error.code === "max-depth" ? { ...error.diagnostic, message } : error.diagnostic);
    }
    this.value = this.doc.toJS();
  }

  error(diagnostic: Diagnostic): SchemaError {
    return new SchemaError(this.path, this.text, diagnostic);
  }

  errorAt(pointer: string, code: string, message: string): SchemaError {
    return this.error(diagnose(this.doc, pointer, code, message));
  }
}

/** An error at the value that a pointer names, which must be in the document. */
export function diagnose(doc: Document, pointer: string, code: string, message: string): Diagnostic {
  const range = doc.locate(pointer)?.value ?? { start: doc.position(0), end: doc.position(0) };
  return { code, severity: "error", message: printable(message), range, pointer };
}
