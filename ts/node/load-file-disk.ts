import * as fs from "node:fs";
import { basename, dirname, isAbsolute, join, resolve, sep } from "node:path";
import type { LoadCode } from "../config/codes.js";
import type { FileText } from "../config/files.js";
import { hasShellSyntax } from "../config/include-problems.js";
import type { LoadSource } from "../config/options.js";
import { KdlError } from "../diagnostics/error.js";
import { locate } from "../diagnostics/locate.js";
import { MAX_DOCUMENT } from "../syntax/limits.js";
import { isPattern } from "./expand-pattern.js";
import { reasonOf } from "./file-error.js";
import { expandHome } from "./paths.js";
import { PatternSearch } from "./pattern-search.js";
import { prepareReplacement, type Replacement } from "./replace-file.js";

/** What a file held at some moment. */
interface FileContents {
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
  /** Each path that was looked up, with its file or the reason why it could not be read. */
  readonly lookups = new Map<string, DiskFile | string>();
  /** The patterns that were expanded. */
  readonly searches: PatternSearch[] = [];
  private readonly textPaths = new Map<string, string>();

  /** `cwd` is the folder that the names of texts start from. */
  constructor(private readonly cwd = ".") {}

  /** Whether reading the config again would find other files or contents than were read or saved. */
  hasChanged(): boolean {
    const differs = ([path, known]: [string, DiskFile | string]): boolean => {
      try {
        const now = contentsOf(path);
        return typeof known === "string" || !isSame(now?.bytes, known.bytes);
      } catch (error) {
        return reasonOf(error) !== known;
      }
    };
    return [...this.lookups].some(differs) || this.searches.some((search) => search.hasChanged());
  }

  /** The names of the files that were looked for and are not there. */
  missing(): string[] {
    return [...this.byName.values()].filter(({ bytes }) => !bytes).map(({ filename }) => filename);
  }

  /** The name that the config has for the file at a path, or else that path. */
  nameOf(path: string): string {
    if (this.byName.has(path)) return path;
    const real = eventualRealPath(resolve(this.cwd, expandHome(path)));
    return this.byRealPath.get(real)?.filename ?? path;
  }

  /** Keeps a name for a text that is not on disk. Its includes start from the folder in that name. */
  addText(filename: string): void {
    this.textPaths.set(filename, resolve(this.cwd, filename));
  }

  /**
   * Reads what the file `from` includes, if it is there, or else the matches of a pattern. Throws an
   * error that says only why it cannot.
   */
  readIncluded(written: string, from: string): FileText | FileText[] | undefined {
    const folder = dirname(this.textPaths.get(from) ?? this.byName.get(from)!.path);
    const read = (path: string, isMatch: boolean): FileText | undefined => {
      try {
        // Unlike `join`, the system goes up from where a linked folder really is.
        const { filename, bytes, isSource } = isAbsolute(path)
          ? this.find(path, path)
          : this.find(join(dirname(from), path), folder + sep + path);
        if (bytes) return { filename, text: bytes };
        // Once `save` creates a missing source, this include counts too. So `save` must know of it.
        return isSource ? { filename, text: "", isMissing: true } : undefined;
      } catch (error) {
        throw new Error((isMatch ? `${path}: ` : "") + reasonOf(error), { cause: error });
      }
    };
    const path = expandHome(written);
    const exact = isAbsolute(path) ? path : folder + sep + path;
    if (!isPattern(written) || fs.existsSync(exact)) return read(path, false);
    const planned = [...this.byName.values()].flatMap((file) =>
      file.isSource && !file.bytes ? file.path : [],
    );
    const search = new PatternSearch(path, folder, planned);
    this.searches.push(search);
    // The error for a missing file says what a pattern can have.
    if (search.matches.length === 0 && hasShellSyntax(written)) return undefined;
    const matches = search.matches.flatMap((match) => read(match, true) ?? []);
    return matches.filter(({ filename }) => filename !== from);
  }

  /** Reads a file that the app names. One that is optional and missing is empty. */
  readGiven(name: string, path: string, optional: boolean): LoadSource {
    try {
      const { filename, bytes } = Object.assign(this.find(name, path), { isSource: true });
      if (!bytes && !optional) fs.accessSync(path);
      return { filename, text: bytes ?? "" };
    } catch (error) {
      const message = `Cannot read ${name}: ${reasonOf(error)}`;
      return refuse("kdl::cannot-read", message, undefined, error);
    }
  }

  private find(name: string, path: string): DiskFile {
    try {
      const real = eventualRealPath(path);
      const file = this.byRealPath.get(real) ?? this.add(name, path, real);
      this.lookups.set(path, file);
      return file;
    } catch (error) {
      this.lookups.set(path, reasonOf(error));
      throw error;
    }
  }

  private add(name: string, path: string, real: string): DiskFile {
    const isTaken = this.byName.has(name) || this.textPaths.has(name);
    const file = { filename: isTaken ? real : name, path, bytes: contentsOf(path)?.bytes };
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
          const message = `Cannot write ${file.filename}: ${reasonOf(error)}`;
          const changed = [...written.keys()].join(", ");
          const help = changed ? `Only ${changed} changed.` : "No file was changed.";
          refuse("kdl::cannot-write", message, help, error);
        }
      }
    };
    try {
      // Also check unedited files for outside changes.
      const stats = new Map<DiskFile, fs.Stats | undefined>();
      each(this.byName.values(), (file) => stats.set(file, statsIfUnchanged(file)));
      const search = this.searches.find((one) => one.hasChanged());
      if (search) refuseChanged(`the set of files that match ${search.pattern}`);
      const edited = Array.from(texts.keys(), (name) => this.byName.get(name)!);
      each(edited, (file) => {
        const path = eventualRealPath(file.path);
        if (!file.bytes) {
          fs.mkdirSync(dirname(path), { recursive: true });
          fs.writeFileSync(path, "", { flag: "wx" });
          created.set(file, path);
        }
        const old = stats.get(file) ?? fs.statSync(path);
        ready.set(file, prepareReplacement(path, texts.get(file.filename)!, old));
      });
      each(edited, (file) => ready.get(file)!.verify());
      each(edited, (file) => {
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

/** Compares contents, as a time stamp can miss a quick change, and a `touch` is none. */
function statsIfUnchanged({ filename, path, bytes }: DiskFile): fs.Stats | undefined {
  const now = contentsOf(path);
  return isSame(now?.bytes, bytes) ? now?.stats : refuseChanged(filename);
}

function isSame(a: Buffer | undefined, b: Buffer | undefined): boolean {
  return a && b ? a.equals(b) : a === b;
}

function refuseChanged(what: string): never {
  const message = `Cannot save, as ${what} has changed since it was read`;
  return refuse("kdl::file-changed", message, "No file was written. Load the config again.");
}

/** Opens without waiting, so that a pipe in the place of a file cannot hang the program. */
function contentsOf(path: string): FileContents | undefined {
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
