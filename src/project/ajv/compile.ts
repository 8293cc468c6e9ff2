import { resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Ajv, type AnySchema, MissingRefError, type ValidateFunction } from "ajv";
import { formatPointer } from "../../index.js";
import { compilePattern, Drafts } from "./drafts.js";
import { SchemaError } from "./error.js";
import { SchemaFile } from "./file.js";
import { localPath, type Reference } from "./references.js";
import { isKeywords, type Subschema, subschemas } from "./subschemas.js";

/** Compiles a schema, reading each further file when Ajv finds that it needs it. */
export class Compilation {
  /** By absolute path. */
  readonly files = new Map<string, SchemaFile>();
  private readonly references: Reference[] = [];
  private readonly drafts = new Drafts();
  private readonly root: SchemaFile;
  private readonly ajv: Ajv;

  constructor(path: string) {
    this.root = new SchemaFile(path);
    this.ajv = this.drafts.accept(this.root);
  }

  run(): ValidateFunction {
    this.add(this.root, pathToFileURL(this.root.path).href);
    for (;;) {
      try {
        return this.ajv.compile(this.root.value as AnySchema);
      } catch (error) {
        if (!(error instanceof MissingRefError)) throw refusal(this.root, error);
        this.supply(error);
      }
    }
  }

  private supply(missing: MissingRefError): void {
    const reference = this.references.find(({ target }) => target === missing.missingRef);
    if (reference === undefined) throw refusal(this.root, missing);
    const { file, pointer, written } = reference;
    const unresolved = (reason: string): SchemaError =>
      file.errorAt(pointer, "unresolved-ref", `Found the reference ${JSON.stringify(written)}, but ${reason}`);
    const uri = missing.missingSchema;
    if (written.startsWith("#") || uri in this.ajv.schemas || uri in this.ajv.refs) {
      throw unresolved("there is no schema at that place");
    }
    const path = localPath(reference);
    try {
      const target = this.files.get(path) ?? new SchemaFile(path);
      if (!this.files.has(path)) this.drafts.accept(target);
      this.add(target, uri);
    } catch (error) {
      throw error instanceof SchemaError ? error : unresolved(`it cannot be read: ${(error as Error).message}`);
    }
  }

  /** Makes a file known to Ajv as `uri`. One file may be known by several. */
  private add(file: SchemaFile, uri: string): void {
    try {
      if (!this.files.has(resolve(file.path))) this.survey(file, uri);
      this.files.set(resolve(file.path), file);
      this.ajv.addSchema(file.value as AnySchema, uri);
    } catch (error) {
      throw refusal(file, error);
    }
  }

  /** Notes where the file's references are, since Ajv's errors do not say. */
  private survey(file: SchemaFile, uri: string): void {
    const join = (base: string, reference: string): string =>
      this.ajv.opts.uriResolver.resolve(base, reference.replace(/#\/?$/, ""));
    let fileId = uri;
    for (const subschema of subschemas(file.value, uri, join)) {
      const { keywords, pointer, base } = subschema;
      if (pointer === "") keywords.$id = fileId = base;
      const written = keywords.$ref;
      if (typeof written === "string") {
        this.references.push({ file, pointer: `${pointer}/$ref`, written, target: join(base, written), fileId });
      }
      checkPatterns(file, subschema);
      // To Ajv these are not unknown keywords: one makes validation asynchronous, and the other needs a type.
      delete keywords.$async;
      if (keywords.type === undefined) delete keywords.nullable;
    }
  }
}

function checkPatterns(file: SchemaFile, { keywords, pointer }: Subschema): void {
  const { pattern, patternProperties } = keywords;
  const keys = isKeywords(patternProperties) ? Object.keys(patternProperties) : [];
  const places = keys.map((key) => ["patternProperties", key]);
  if (typeof pattern === "string") places.push(["pattern"]);
  for (const place of places) {
    try {
      compilePattern(place[1] ?? pattern);
    } catch (error) {
      throw file.errorAt(pointer + formatPointer(place), "invalid-schema", (error as Error).message);
    }
  }
}

function refusal(file: SchemaFile, error: unknown): SchemaError {
  if (error instanceof SchemaError) return error;
  const reason = error instanceof RangeError ? "it refers to itself without end" : (error as Error).message;
  return file.errorAt("", "invalid-schema", `The schema cannot be compiled: ${reason}`);
}
