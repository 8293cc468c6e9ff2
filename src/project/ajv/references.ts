import { statSync } from "node:fs";
import { posix } from "node:path";
import { fileURLToPath, pathToFileURL } from "node:url";
import type { SchemaFile } from "./file.js";

/** A `$ref`, where it is written. */
export interface Reference {
  readonly file: SchemaFile;
  readonly pointer: string;
  readonly written: string;
  /** The URI by which Ajv knows its target. */
  readonly target: string;
  /** The URI by which Ajv knows `file`. */
  readonly fileId: string;
}

/**
 * The file that holds a reference's target. A schema with a web address as its `$id` is taken to lie on disk as it does
 * on the web, so the way from its address to the target's is also the way from its file to the target's.
 */
export function localPath(reference: Reference): string {
  const { file, pointer, written } = reference;
  const found = `Found the reference ${JSON.stringify(written)}`;
  const paths = [written, wayToTarget(reference)].flatMap((way) => pathBeside(file.path, way) ?? []);
  const path = [...paths, ...paths.map((bare) => `${bare}.json`)].find(isFile);
  if (path !== undefined) return path;
  if (pathBeside(file.path, written) !== undefined) {
    throw file.errorAt(pointer, "unresolved-ref", `${found}, but there is no file ${paths[0]}`);
  }
  throw file.errorAt(pointer, "remote-ref", `${found}, expected a local file; schemas are never downloaded`);
}

function wayToTarget({ fileId, target, written }: Reference): string {
  if (!URL.canParse(fileId) || !URL.canParse(target)) return written;
  const [from, to] = [new URL(fileId), new URL(target)];
  if (from.protocol !== to.protocol || from.host !== to.host || !to.pathname.startsWith("/")) return written;
  return `./${posix.relative(from.pathname.replace(/[^/]*$/, ""), to.pathname)}`;
}

/** The path that a URI reference names when it is written in `file`, unless that is on another machine. */
export function pathBeside(file: string, reference: string): string | undefined {
  try {
    const [from, url] = [pathToFileURL(file), new URL(reference, pathToFileURL(file))];
    return url.host === "" || url.host === from.host ? fileURLToPath(url) : undefined;
  } catch {
    return undefined;
  }
}

/** Whether a path names a regular file. Reading a pipe or a device might never end. */
export function isFile(path: string): boolean {
  try {
    return statSync(path).isFile();
  } catch {
    return false;
  }
}
