/** A file or folder cannot be read or written. */
export class FileError extends Error {
  /** What to do about it. */
  readonly help: string | undefined;

  constructor(message: string, help?: string, cause?: unknown) {
    super(message, { cause });
    this.help = help;
  }
}

/** Why a system call failed, such as "permission denied". */
export function reasonOf(error: unknown): string {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return "it is a folder";
  // Node puts U+FFFD for the bytes of a name that are not UTF-8, and then cannot find the file.
  if (code === "ENOENT" && message.includes("\ufffd")) return "its name is not UTF-8";
  return /^E[A-Z0-9]+: ([^,]+)/.exec(message)?.[1] ?? message;
}

/** A failed system call as a {@link FileError}, such as "cannot read a.kdl: permission denied". */
export function cannot(action: string, error: unknown, help?: string): FileError {
  return new FileError(`cannot ${action}: ${reasonOf(error)}`, help, error);
}
