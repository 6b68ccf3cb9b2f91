/** Exit status: a text is invalid, is not as `--check` wants it, or lacks what was asked for. */
export const INVALID = 1;
/** Exit status: the call is wrong, or a path cannot be read or written. */
export const TROUBLE = 2;

/** Raises the exit status. The worst of a run is the one that counts. */
export function raiseStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

/** A problem with the call or the file system, rather than with a text. */
export class Trouble extends Error {
  /** What to do about it. */
  readonly help: string | undefined;

  constructor(message: string, help?: string) {
    super(message);
    this.help = help;
  }
}

/** A failed system call as a {@link Trouble}, such as "cannot read a.kdl: permission denied". */
export function cannot(action: string, error: unknown): Trouble {
  const { code, message } = error as NodeJS.ErrnoException;
  if (code === "EISDIR") return new Trouble(`cannot ${action}: it is a folder`);
  const reason = /^E[A-Z0-9]+: ([^,]+)/.exec(message)?.[1] ?? message;
  return new Trouble(`cannot ${action}: ${reason}`);
}
