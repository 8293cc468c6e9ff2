// Paths, and reading the files that a project's own files point to.
import { readFileSync, realpathSync, statSync } from "node:fs";
import { isAbsolute, relative, sep } from "node:path";

/** Reads regular files only, since a pipe or a device might never end. */
export class Disk {
  private readonly roots: readonly string[] | undefined;

  /** With `within`, a file outside those folders counts as missing, wherever a link to it stands. */
  constructor(within?: readonly string[]) {
    this.roots = within?.flatMap((folder) => realPath(folder) ?? []);
  }

  /** Whether only some folders may be read. */
  get isConfined(): boolean {
    return this.roots !== undefined;
  }

  /** Whether a path names a regular file that may be read. */
  hasFile(path: string): boolean {
    return this.stamp(path) !== undefined;
  }

  /** A file's content, if there is such a file. An error in reading it passes through. */
  read(path: string): Buffer | undefined {
    return this.hasFile(path) ? readFileSync(path) : undefined;
  }

  /** A text that changes whenever the file does, if there is such a file. */
  stamp(path: string): string | undefined {
    try {
      const stats = statSync(path, { throwIfNoEntry: false });
      return stats?.isFile() && this.allows(path) ? `${stats.ctimeMs} ${stats.size}` : undefined;
    } catch {
      return undefined;
    }
  }

  private allows(path: string): boolean {
    if (this.roots === undefined) return true;
    const real = realPath(path);
    return real !== undefined && this.roots.some((root) => isInside(root, real));
  }
}

function realPath(path: string): string | undefined {
  try {
    return realpathSync.native(path);
  } catch {
    return undefined;
  }
}

/** The way from a folder down to a path, with `/` between the steps, unless the path is outside it. */
export function pathBelow(folder: string, path: string): string | undefined {
  const isPlain = path.startsWith(folder + sep) && !path.includes(`${sep}..`);
  const way = isPlain ? path.slice(folder.length + 1) : relative(folder, path);
  if (way === ".." || way.startsWith(`..${sep}`) || isAbsolute(way)) return undefined;
  return sep === "/" ? way : way.replaceAll(sep, "/");
}

/** Whether a path is a folder itself, or below it. */
export function isInside(folder: string, path: string): boolean {
  return pathBelow(folder, path) !== undefined;
}

/** A path as a message shows it: from the current folder, if it is below that. */
export function shortPath(path: string): string {
  return pathBelow(process.cwd(), path) || path;
}

/** The text of a file that a person saved: UTF-8, or UTF-16 with a BOM, as Windows PowerShell writes it. */
export function decodeText(bytes: Uint8Array): string {
  const mark = (bytes[0] << 8) | bytes[1];
  return new TextDecoder(mark === 0xfffe ? "utf-16le" : mark === 0xfeff ? "utf-16be" : "utf-8").decode(bytes);
}
