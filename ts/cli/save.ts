import * as fs from "node:fs";
import { dirname, join } from "node:path";
import type { Input } from "./inputs.js";
import { clearProgress, stdout } from "./output.js";
import { cannot, Trouble } from "./status.js";

/** Puts `text` in place of an input: in its file if it differs, or on standard output for a pipe. */
export function save({ name, content, stats }: Input, text: string): void {
  if (!stats) return stdout.print(text);
  if (text === content) return;
  try {
    replaceFile(fs.realpathSync(name), text, stats);
  } catch (error) {
    throw new Trouble(cannot(`write ${name}`, error).message, "the file was left as it was");
  }
}

/** Writes a file beside the old one and renames it, so that a reader sees one or the other whole. */
function replaceFile(path: string, text: string, old: fs.Stats): void {
  // A rename would get round a read-only file.
  fs.accessSync(path, fs.constants.W_OK);
  holdSignals();
  const unique = `${process.pid}-${Math.random().toString(36).slice(2)}`;
  const temporary = join(dirname(path), `.kdl-${unique}.tmp`);
  const fd = fs.openSync(temporary, "wx", 0o600);
  try {
    try {
      fs.writeFileSync(fd, text);
      keepOwner(fd, old);
      fs.fchmodSync(fd, old.mode & 0o7777);
      fs.fsyncSync(fd);
    } finally {
      fs.closeSync(fd);
    }
    const now = fs.statSync(path);
    if (now.ino !== old.ino || now.size !== old.size || now.mtimeMs !== old.mtimeMs) {
      throw new Error("another program changed it in the meantime");
    }
    fs.renameSync(temporary, path);
  } catch (error) {
    fs.rmSync(temporary, { force: true });
    throw error;
  }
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

let holding = false;

/** A handler runs only between files, so an interrupted run leaves no temporary file behind. */
function holdSignals(): void {
  if (holding) return;
  holding = true;
  for (const signal of ["SIGINT", "SIGTERM"] as const) {
    process.once(signal, () => {
      clearProgress();
      process.kill(process.pid, signal);
    });
  }
}
