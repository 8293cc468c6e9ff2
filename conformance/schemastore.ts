// SchemaStore's schemas and their sample files, read from a folder in place of the web.
import { existsSync, readdirSync, readFileSync } from "node:fs";
import { join } from "node:path";
import type { Diagnostic } from "jsonspan";
import { compileSchema, type Schema } from "jsonspan/schema";

/** A sample file, and the name of its schema. */
export interface Sample {
  readonly schema: string;
  readonly name: string;
  readonly path: string;
}

const HOSTS = /^https?:\/\/(?:json|www)\.schemastore\.org\/(?:schemas\/json\/)?/;

export class SchemaStore {
  private readonly compiled = new Map<string, Schema>();

  constructor(private readonly folder: string) {}

  /** The schemas' names, without `.json`. */
  names(): string[] {
    return readdirSync(join(this.folder, "schemas")).map((file) => file.replace(/\.json$/, ""));
  }

  /** The files that should be accepted, or those that should be refused. */
  samples(sort: "test" | "negative_test"): Sample[] {
    return readdirSync(join(this.folder, sort)).flatMap((schema) =>
      readdirSync(join(this.folder, sort, schema)).map((file) => ({
        schema,
        name: `${schema}/${file}`,
        path: join(this.folder, sort, schema, file),
      })),
    );
  }

  uriOf(name: string): string {
    return `https://json.schemastore.org/${name}.json`;
  }

  /** The text at one of SchemaStore's addresses, which may lack its `.json`. */
  readonly resolve = (uri: string): Buffer | undefined => {
    const path = join(this.folder, "schemas", `${uri.replace(HOSTS, "").replace(/\.json$/, "")}.json`);
    return HOSTS.test(uri) && existsSync(path) ? readFileSync(path) : undefined;
  };

  compile(name: string): Schema {
    const uri = this.uriOf(name);
    return compileSchema(this.resolve(uri) ?? "", { uri, resolve: this.resolve });
  }

  /** `compile`, once for each name. */
  schema(name: string): Schema {
    const schema = this.compiled.get(name) ?? this.compile(name);
    this.compiled.set(name, schema);
    return schema;
  }

  /** A reference that leads outside the folder gives a warning. */
  check(sample: Sample): Diagnostic[] {
    return this.schema(sample.schema).check(readFileSync(sample.path), { dialect: "jsonc", unusable: "warn" });
  }
}
