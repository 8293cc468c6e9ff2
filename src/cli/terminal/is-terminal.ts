import { fstatSync, statSync } from "node:fs";
import { isatty } from "node:tty";

/** `isatty`. Loading that takes Node's streams and sockets, so a file, a pipe and /dev/null are ruled out first. */
export function isTerminal(descriptor: number): boolean {
  if (process.platform === "win32") return isatty(descriptor);
  try {
    const stats = fstatSync(descriptor);
    if (!stats.isCharacterDevice() || stats.rdev === statSync("/dev/null").rdev) return false;
  } catch {
    // Then only `isatty` can tell.
  }
  return isatty(descriptor);
}
