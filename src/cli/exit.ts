import { getSystemErrorMap } from "node:util";

/** The exit statuses other than 0. */
export const enum Exit {
  /** The job was done, and the answer is no. */
  No = 1,
  /** The job could not be done. */
  Failed = 2,
}

/** Something that could not be done, with the name of its input if it has one. */
export interface LoggedError {
  readonly name: string | undefined;
  readonly message: string;
}

/** Every error that was printed, for a report that has to account for them. */
export const loggedErrors: LoggedError[] = [];

/** Sets the exit status, unless a worse one is set already. */
export function raiseExit(status: Exit): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

/** Why an operation failed, in words: "no such file or directory" and not the system call behind it. */
export function reasonOf(error: unknown): string {
  if (!(error instanceof Error)) return String(error);
  const { errno, syscall } = error as NodeJS.ErrnoException;
  return (syscall && errno && getSystemErrorMap().get(errno)?.[1]) || error.message;
}
