// Safe writes: the new text goes to a file beside the old one, which is then renamed over it, so
// that a reader, or the disk after a crash, has one or the other whole.
import fs from "node:fs";
import { dirname, join } from "node:path";

/** New contents that are on disk, and not yet in their file's place. Each step throws as `fs` does. */
export interface Replacement {
  /** Throws if another program has changed the file since it was read. */
  verify(): void;
  /** Puts the new contents in place. */
  commit(): void;
  /** Removes the temporary file, unless it was committed. */
  discard(): void;
}

/** On Windows, a virus scanner or an indexer that has a file open makes its rename fail so. */
const LOCKED = new Set(["EPERM", "EACCES", "EBUSY"]);
/** Milliseconds to wait before each further try. */
const LOCK_WAITS = [10, 20, 40, 80, 160, 320, 640];

/** Gets ready to replace the file at `path`, or the one that it links to. `old` is as it was read. */
export function prepareReplacement(
  path: string,
  contents: string | Uint8Array,
  old: fs.Stats,
): Replacement {
  // Only the native function takes Windows's `\\?\` paths.
  const target = fs.realpathSync.native(path);
  // A rename would get round a read-only file.
  fs.accessSync(target, fs.constants.W_OK);
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(target), `.kdl-${unique}.tmp`);
  const discard = (): void => fs.rmSync(temporary, { force: true });
  const fd = fs.openSync(temporary, "wx", 0o600);
  try {
    try {
      fs.writeFileSync(fd, contents);
      keepOwner(fd, old);
      fs.fchmodSync(fd, old.mode & 0o7777);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
  } catch (error) {
    discard();
    throw error;
  }
  const verify = (): void => {
    const now = fs.statSync(target);
    if (now.ino !== old.ino || now.size !== old.size || now.mtimeMs !== old.mtimeMs) {
      throw new Error("another program changed it in the meantime");
    }
  };
  // Whoever holds a lock may be writing, so each try looks at the file again.
  const commit = (): void => retryWhileLocked(() => (verify(), fs.renameSync(temporary, target)));
  return { verify, commit, discard };
}

/** Runs `action`. On Windows it tries again, for a second or so, while a file is locked. */
export function retryWhileLocked(action: () => void, platform: string = process.platform): void {
  for (const wait of platform === "win32" ? LOCK_WAITS : []) {
    try {
      return action();
    } catch (error) {
      if (!LOCKED.has((error as NodeJS.ErrnoException).code ?? "")) throw error;
      pause(wait);
    }
  }
  action();
}

/** Blocks for some milliseconds. */
export function pause(milliseconds: number): void {
  Atomics.wait(new Int32Array(new SharedArrayBuffer(4)), 0, 0, milliseconds);
}

function keepOwner(fd: number, { uid, gid }: fs.Stats): void {
  for (const owner of [uid, -1]) {
    try {
      return fs.fchownSync(fd, owner, gid);
    } catch {
      // Only root can give a file away, but a member of its group can keep that.
    }
  }
}
