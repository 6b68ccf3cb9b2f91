/** A file or folder cannot be read or written. */
export class FileError extends Error {
  /** What to do about it. */
  readonly help: string | undefined;

  constructor(message: string, help?: string, cause?: unknown) {
    super(message, { cause });
    this.help = help;
  }
}

/** A failed system call as a {@link FileError}, such as "cannot read a.kdl: permission denied". */
export function cannot(action: string, error: unknown, help?: string): FileError {
  const { code, message } = error as NodeJS.ErrnoException;
  let reason = /^E[A-Z0-9]+: ([^,]+)/.exec(message)?.[1] ?? message;
  if (code === "EISDIR") reason = "it is a folder";
  // Node puts U+FFFD for the bytes of a name that are not UTF-8, and then cannot find the file.
  if (code === "ENOENT" && action.includes("\ufffd")) {
    reason = "its name is not UTF-8";
    help = "rename it, or give its text on standard input";
  }
  return new FileError(`cannot ${action}: ${reason}`, help, error);
}
