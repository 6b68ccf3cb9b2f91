import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import type { LoadCode } from "../config/codes.js";
import type { FileText } from "../config/files.js";
import type { LoadSource } from "../config/options.js";
import { KdlError } from "../diagnostics/error.js";
import { locate } from "../diagnostics/locate.js";
import { MAX_DOCUMENT } from "../syntax/limits.js";
import { reasonOf } from "./file-error.js";
import { expandHome } from "./paths.js";
import { prepareReplacement, type Replacement } from "./replace-file.js";

/** What a file held at some moment. */
interface Contents {
  bytes: Buffer;
  stats: fs.Stats;
}

/** A file that was looked for. */
interface DiskFile {
  filename: string;
  /** An absolute path, which still holds if the program changes its folder. */
  path: string;
  /** Absent if there was no such file. */
  bytes: Buffer | undefined;
  /** Whether the app names it as a source, so that `save` may create it. */
  isSource?: boolean;
}

/** The files of one config: reads them, remembers what they held, and writes them together. */
export class DiskFiles {
  private readonly byName = new Map<string, DiskFile>();
  /** A file has one name in a config, however many links lead to it. */
  private readonly byRealPath = new Map<string, DiskFile>();

  /** The names of the files that were looked for and are not there. */
  missing(): string[] {
    return [...this.byName.values()].filter(({ bytes }) => !bytes).map(({ filename }) => filename);
  }

  /** Reads what the file `from` includes, if it is there. Throws an error that says only why it cannot. */
  readIncluded(written: string, from: string): FileText | undefined {
    const path = expandHome(written);
    // Unlike `join`, the system goes up from where a linked folder really is.
    const folder = dirname(this.byName.get(from)!.path) + sep;
    try {
      const { filename, bytes, isSource } = isAbsolute(path)
        ? this.find(path, path)
        : this.find(join(dirname(from), path), folder + path);
      if (bytes) return { filename, text: bytes };
      // Once `save` creates a missing source, this include counts too. So `save` must know of it.
      return isSource ? { filename, text: "", isMissing: true } : undefined;
    } catch (error) {
      throw new Error(reasonOf(error), { cause: error });
    }
  }

  /** Reads a file that the app names. One that is optional and missing is empty. */
  readGiven(name: string, path: string, optional: boolean): LoadSource {
    try {
      const { filename, bytes } = Object.assign(this.find(name, path), { isSource: true });
      if (!bytes && !optional) fs.accessSync(path);
      return { filename, text: bytes ?? "" };
    } catch (error) {
      return refuse(
        "kdl::cannot-read",
        `Cannot read ${name}: ${reasonOf(error)}`,
        undefined,
        error,
      );
    }
  }

  private find(name: string, path: string): DiskFile {
    const real = eventualRealPath(path);
    let file = this.byRealPath.get(real);
    if (file) return file;
    file = { filename: this.byName.has(name) ? real : name, path, bytes: contentsOf(path)?.bytes };
    this.byName.set(file.filename, file);
    this.byRealPath.set(real, file);
    return file;
  }

  /**
   * Writes some files, and puts each in `written` once it has changed. None changes until all are
   * ready, and every file is still as it was read.
   */
  write(texts: ReadonlyMap<string, string>, written: Map<string, string>): void {
    const ready = new Map<DiskFile, Replacement>();
    const created = new Map<DiskFile, string>();

    const each = (files: Iterable<DiskFile>, step: (file: DiskFile) => void): void => {
      for (const file of files) {
        try {
          step(file);
        } catch (error) {
          if (error instanceof KdlError) throw error;
          const help =
            written.size > 0
              ? `Only ${[...written.keys()].join(", ")} changed.`
              : "No file was changed.";
          refuse(
            "kdl::cannot-write",
            `Cannot write ${file.filename}: ${reasonOf(error)}`,
            help,
            error,
          );
        }
      }
    };
    try {
      // Also check unedited files for outside changes.
      const stats = new Map<DiskFile, fs.Stats | undefined>();
      each(this.byName.values(), (file) => stats.set(file, statsIfUnchanged(file)));
      each(
        Array.from(texts.keys(), (name) => this.byName.get(name)!),
        (file) => {
          if (!file.bytes) created.set(file, createEmpty(file.path));
          const text = texts.get(file.filename)!;
          ready.set(
            file,
            prepareReplacement(
              fs.realpathSync.native(file.path),
              text,
              stats.get(file) ?? fs.statSync(file.path),
            ),
          );
        },
      );
      each(ready.keys(), (file) => ready.get(file)!.verify());
      each(ready.keys(), (file) => {
        ready.get(file)!.commit();
        file.bytes = Buffer.from(texts.get(file.filename)!);
        written.set(file.filename, texts.get(file.filename)!);
      });
    } finally {
      for (const replacement of ready.values()) replacement.discard();
      for (const [{ bytes }, path] of created) if (!bytes) fs.rmSync(path, { force: true });
    }
  }
}

/** The real path of a file, or the one that it would have once it and its folders are created. */
function eventualRealPath(path: string): string {
  const real = unlessMissing(() => fs.realpathSync.native(path));
  if (real !== undefined || dirname(path) === path) return real ?? path;
  const folder = eventualRealPath(dirname(path));
  const isLink = unlessMissing(() => fs.lstatSync(path))?.isSymbolicLink();
  return isLink
    ? eventualRealPath(resolve(folder, fs.readlinkSync(path)))
    : join(folder, basename(path));
}

/** Makes a missing file, or the one that a link at `path` leads to, and gives its path. */
function createEmpty(path: string): string {
  if (fs.lstatSync(path, { throwIfNoEntry: false })?.isSymbolicLink())
    return createEmpty(resolve(fs.realpathSync.native(dirname(path)), fs.readlinkSync(path)));
  fs.mkdirSync(dirname(path), { recursive: true });
  fs.writeFileSync(path, "", { flag: "wx" });
  return path;
}

/** Compares contents, as a time stamp can miss a quick change, and a `touch` is none. */
function statsIfUnchanged({ filename, path, bytes }: DiskFile): fs.Stats | undefined {
  const now = contentsOf(path);
  if (now && bytes ? now.bytes.equals(bytes) : !now && !bytes) return now?.stats;
  const message = `Cannot save, as ${filename} has changed since it was read`;
  return refuse("kdl::file-changed", message, "No file was written. Load the config again.");
}

/** Opens without waiting, so that a pipe in the place of a file cannot hang the program. */
function contentsOf(path: string): Contents | undefined {
  const fd = unlessMissing(() =>
    fs.openSync(path, fs.constants.O_RDONLY | fs.constants.O_NONBLOCK),
  );
  if (fd === undefined) return undefined;
  try {
    const stats = fs.fstatSync(fd);
    if (!stats.isFile())
      throw new Error(stats.isDirectory() ? "it is a folder" : "it is not a regular file");
    if (stats.size > MAX_DOCUMENT) throw new Error(`it is larger than ${MAX_DOCUMENT >> 20} MiB`);
    return { bytes: fs.readFileSync(fd), stats };
  } finally {
    fs.closeSync(fd);
  }
}

function unlessMissing<T>(look: () => T): T | undefined {
  try {
    return look();
  } catch (error) {
    const { code } = error as NodeJS.ErrnoException;
    if (code === "ENOENT" || code === "ENOTDIR") return undefined;
    throw error;
  }
}

function refuse(code: LoadCode, message: string, help?: string, cause?: unknown): never {
  throw new KdlError(locate("", [{ code, message, help }]), { cause });
}
