import { ajvDiagnostics } from "../../decode/index.js";
import type { Diagnostic, Document } from "../../index.js";
import { Compilation } from "./compile.js";
import { diagnose } from "./file.js";

/** Gives each place where a document breaks a schema. */
export interface Validator {
  (doc: Document): Diagnostic[];
  /** The absolute paths of the files that the schema was read from. */
  readonly files: readonly string[];
}

/**
 * Reads a JSON Schema of draft 07, 2019-09 or 2020-12, and the local files that it refers to. It never uses the network.
 * An I/O error on `path` itself passes through.
 *
 * @throws {SchemaError} If the schema is malformed, or has a `$ref` that is missing or remote.
 */
export function loadSchema(path: string): Validator {
  const compilation = new Compilation(path);
  const validate = compilation.run();
  const validator = (doc: Document): Diagnostic[] => {
    const value = doc.toJS();
    try {
      if (validate(value)) return [];
    } catch (error) {
      // Ajv recurses, and cannot be given a depth limit.
      if (!(error instanceof RangeError)) throw error;
      const message = "The document is nested too deeply to validate, or the schema refers to itself without end";
      return [diagnose(doc, "", "schema-too-deep", message)];
    }
    return ajvDiagnostics(doc, validate.errors ?? []);
  };
  return Object.assign(validator, { files: [...compilation.files.keys()] });
}
