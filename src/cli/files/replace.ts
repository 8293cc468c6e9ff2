// Replaces a file's content so that nothing is lost, and nobody gains access to it.
import { execFile } from "node:child_process";
import { constants, rmSync, type Stats } from "node:fs";
import { access, type FileHandle, open, readFile, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const PERMISSION_BITS = 0o7777;
const OWNER_ONLY = 0o600;

/** Files with several hard links that were overwritten in place, by device and inode. */
const overwritten = new Set<string>();

/**
 * Writes a copy beside the file and renames it over the file, which is therefore always either old or new.
 * If the copy cannot be given the file's owner, group and ACL, the file is overwritten in place, which keeps them.
 */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path);
  const original = await stat(target);
  if (!original.isFile()) throw new Error("it is not a regular file");
  // Another name of this file has had the change already.
  if (overwritten.has(inodeOf(original))) return;
  // A rename asks only the folder for permission, and would replace a read-only file.
  await access(target, constants.W_OK);
  const copy = join(dirname(target), `.jsonspan-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  let isOverwriting = false;
  let signalled: NodeJS.Signals | undefined;
  const interrupt = (signal: NodeJS.Signals): void => {
    signalled = signal;
    if (isOverwriting) return;
    rmSync(copy, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    if (await writeCopy(copy, bytes, target, original)) {
      await rename(copy, target);
      await syncFolder(dirname(target));
    } else {
      isOverwriting = true;
      await overwrite(target, bytes);
      if (original.nlink > 1) overwritten.add(inodeOf(original));
    }
  } finally {
    rmSync(copy, { force: true });
    for (const signal of SIGNALS) process.off(signal, interrupt);
    if (signalled !== undefined) process.kill(process.pid, signalled);
  }
}

/** Tells whether the copy has the file's access rights. One that has not stays private. */
async function writeCopy(path: string, bytes: Uint8Array, target: string, original: Stats): Promise<boolean> {
  const file = await open(path, "wx", OWNER_ONLY);
  try {
    const hasAccess = (await takeOwner(file, original)) && (await copyAccess(target, path));
    // Outside Linux, `cp` has copied the old content too.
    await file.truncate();
    await file.writeFile(bytes);
    // Writing clears the set-user-ID and set-group-ID bits.
    if (hasAccess) await file.chmod(original.mode & PERMISSION_BITS);
    await file.sync();
    return hasAccess;
  } finally {
    await file.close();
  }
}

/** Only root may give a file away, and only a member may choose its group. */
function takeOwner(file: FileHandle, { uid, gid }: Stats): Promise<boolean> {
  return file.chown(uid, gid).then(
    () => true,
    () => false,
  );
}

/**
 * Node can neither read nor set an ACL, so the system's `cp` does it. That also takes away entries that the copy
 * inherited from its folder. BusyBox's `cp` knows no ACLs, and refuses these flags.
 */
function copyAccess(from: string, to: string): Promise<boolean> {
  const flags = process.platform === "linux" ? ["--attributes-only", "--preserve=all"] : ["-p"];
  if (process.platform === "win32") return Promise.resolve(false);
  return new Promise((resolve) => execFile("/bin/cp", [...flags, "--", from, to], (error) => resolve(error === null)));
}

/** A rename survives a power cut only once its folder is on the disk. Some file systems cannot be asked for that. */
async function syncFolder(path: string): Promise<void> {
  const folder = await open(path, "r").catch(() => undefined);
  await folder?.sync().catch(() => undefined);
  await folder?.close();
}

/** The old content is put back if the new does not fit. After a crash, the copy beside the file has the new. */
async function overwrite(path: string, bytes: Uint8Array): Promise<void> {
  const old = await readFile(path);
  try {
    await writeInPlace(path, bytes);
  } catch (error) {
    await writeInPlace(path, old);
    throw error;
  }
}

async function writeInPlace(path: string, bytes: Uint8Array): Promise<void> {
  const file = await open(path, "r+");
  try {
    await file.writeFile(bytes);
    await file.truncate(bytes.length);
    await file.sync();
  } finally {
    await file.close();
  }
}

function inodeOf({ dev, ino }: Stats): string {
  return `${dev}:${ino}`;
}
