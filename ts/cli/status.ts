/** Exit status: a text is invalid, is not as `--check` wants it, or lacks what was asked for. */
export const INVALID = 1;
/** Exit status: the call is wrong, or a path cannot be read or written. */
export const CANNOT_RUN = 2;

/** Raises the exit status. The worst of a run is the one that counts. */
export function raiseStatus(status: number): void {
  process.exitCode = Math.max(Number(process.exitCode ?? 0), status);
}

/** A problem with the call, rather than with a text or a file. */
export class UsageError extends Error {
  /** What to do about it. */
  readonly help: string | undefined;

  constructor(message: string, help?: string) {
    super(message);
    this.help = help;
  }
}
