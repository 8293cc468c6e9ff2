import { constants, rmSync, type Stats } from "node:fs";
import { access, open, realpath, rename, stat } from "node:fs/promises";
import { dirname, join } from "node:path";

const SIGNALS = ["SIGINT", "SIGTERM", "SIGHUP"] as const;
const PERMISSION_BITS = 0o7777;
const OWNER_ONLY = 0o600;

/** Writes a copy beside the file and renames it over the file, which is therefore always either old or new. */
export async function replaceFile(path: string, bytes: Uint8Array): Promise<void> {
  const target = await realpath(path);
  const original = await stat(target);
  if (!original.isFile()) throw new Error("it is not a regular file");
  // A rename asks only the folder for permission, and would replace a read-only file.
  await access(target, constants.W_OK);
  const copy = join(dirname(target), `.jsonspan-${process.pid}-${Math.random().toString(36).slice(2)}.tmp`);
  const interrupt = (signal: NodeJS.Signals): void => {
    rmSync(copy, { force: true });
    process.kill(process.pid, signal);
  };
  for (const signal of SIGNALS) process.once(signal, interrupt);
  try {
    await writeCopy(copy, bytes, original);
    await rename(copy, target);
  } catch (error) {
    rmSync(copy, { force: true });
    throw error;
  } finally {
    for (const signal of SIGNALS) process.off(signal, interrupt);
  }
}

async function writeCopy(path: string, bytes: Uint8Array, { uid, gid, mode }: Stats): Promise<void> {
  const file = await open(path, "wx", OWNER_ONLY);
  try {
    await file.writeFile(bytes);
    // Only root may give a file away, and only a member may choose its group. Keep as much as is allowed.
    await file.chown(uid, gid).catch(() => file.chown(-1, gid).catch(() => undefined));
    await file.chmod(mode & PERMISSION_BITS);
    await file.sync();
  } finally {
    await file.close();
  }
}
