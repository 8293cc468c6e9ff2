// Gives `check` the schema of each input: the one of --schema, or the one that is found for it.
import { existsSync, readFileSync } from "node:fs";
import { dirname, resolve } from "node:path";
import { pathToFileURL } from "node:url";
import { type Diagnostic, type Document, JsonDataError } from "../../index.js";
import { decodeText } from "../../project/disk.js";
import { declaredUri, displayName, isWeb, pathOf, splitFragment, uriOf } from "../../project/schemas/address.js";
import { PermissionError } from "../../project/schemas/download.js";
import { SchemaFinder } from "../../project/schemas/finder.js";
import { type SchemaCheckOptions, SchemaError } from "../../schema/index.js";
import { ErrorIn } from "../errors.js";
import { type InputFile, unreadable } from "../files/index.js";
import { runSettings, type SettingsFlags } from "../files/settings.js";
import { finderOptions, type SourceFlags } from "./schema-flags.js";

export interface SchemaFlags extends SourceFlags, SettingsFlags {
  readonly schema?: string;
  readonly autoSchema?: boolean;
}

/** Gives a schema's diagnostics for one of an input's documents. */
export type Validate = (doc: Document, options: SchemaCheckOptions) => Diagnostic[];

export interface SchemaProvider {
  /** Whether it is `--schema`, so that every input has a schema. */
  readonly isGiven: boolean;
  /** An input's schema, if it has one. `doc` is read for its `$schema`. */
  find(input: InputFile, doc: Document | undefined): Promise<Validate | undefined>;
}

/** @throws If `--schema`, or a local `--catalog`, cannot be used. */
export async function schemaSource(flags: SchemaFlags): Promise<SchemaProvider> {
  if (flags.schema !== undefined) return { isGiven: true, find: await givenSchema(flags.schema, flags) };
  const project = await runSettings(flags).project();
  const finder = new SchemaFinder(project, { ...finderOptions(flags), folder: process.cwd() });
  if (flags.catalog !== undefined) {
    const { missingCatalog } = await finder.loaderFor(project.settingsFor(undefined));
    if (missingCatalog !== undefined && !isWeb(missingCatalog.uri)) throw new Error(missingCatalog.problem);
  }
  return { isGiven: false, find: async ({ nominalPath }, doc) => (await finder.find(nominalPath, doc))?.check };
}

async function givenSchema(written: string, flags: SchemaFlags): Promise<SchemaProvider["find"]> {
  const project = await runSettings(flags).project();
  const uri = existsSync(written) ? pathToFileURL(written).href : uriOf(written, "");
  const [address] = splitFragment(uri);
  const path = pathOf(address);
  // The user may name a pipe, which a project's own files may not. Reading a missing file gives the usual message.
  const piped = path === undefined || project.disk.hasFile(path) ? undefined : readPipe(path, written);
  const texts = piped === undefined ? undefined : (asked: string) => (asked === address ? piped : undefined);
  const finder = new SchemaFinder(project, { ...finderOptions(flags), texts });
  const loader = await finder.loaderFor(project.settingsFor("-"));
  loader.sources.allow(uri);
  const { schema, error } = await loader.load([uri]);
  const located = (cause: unknown): unknown => {
    if (!(cause instanceof SchemaError)) return cause;
    const name = displayName(loader.localUri(cause.uri));
    const code = cause.cause instanceof PermissionError ? "remote-ref" : cause.code;
    return new ErrorIn({ name, text: cause.text }, new JsonDataError({ ...cause.diagnostic, code }));
  };
  if (schema === undefined) throw error instanceof SchemaError ? located(error) : new ErrorIn({ name: written }, error);
  // Alone, the flag reports on well-formed documents, and only their errors.
  const warnings = flags.autoSchema === true;
  return async ({ nominalPath = "-" }) =>
    (doc, options) => {
      if (!warnings && doc.diagnostics.some(({ severity }) => severity === "error")) return [];
      const allowSchemaKey = declaredUri(doc, dirname(resolve(nominalPath))) === uri;
      try {
        return loader.withLocalPlaces(schema.check(doc, { ...options, warnings, allowSchemaKey }));
      } catch (cause) {
        throw located(cause);
      }
    };
}

function readPipe(path: string, name: string): string {
  try {
    return decodeText(readFileSync(path));
  } catch (error) {
    throw new ErrorIn({ name }, unreadable(error));
  }
}
