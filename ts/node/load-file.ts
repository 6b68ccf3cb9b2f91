import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import type { FileText } from "../config/files.js";
import { configOf, editorOf, isOverlay, reportOf } from "../config/load.js";
import type {
  ConfigEditor,
  ConfigReport,
  EnvLayer,
  Included,
  IncludeOptions,
  LoadOptions,
  LoadSource,
  SaveOptions,
  ValueLayer,
  Verdict,
} from "../config/options.js";
import { originsAfterSave, originsOf } from "../config/origins.js";
import { save, withEdits, type EditedConfig } from "../config/save.js";
import type { LayerInput } from "../config/setting-types.js";
import { KdlError } from "../diagnostics/error.js";
import type { AnyType, Infer, Input } from "../marshal/types/infer.js";
import type { Version } from "../syntax/version.js";
import { badOption } from "../text/option-checks.js";
import { DiskFiles } from "./load-file-disk.js";
import { expandHome } from "./paths.js";
import { watchFiles } from "./watch.js";

/** One file of a config, with what is special about it. */
export interface FileSource {
  /** A leading `~/` means the home folder. */
  path: string | URL;
  /** Keeps `save` from changing this file, and those that it includes. */
  readonly?: boolean | undefined;
  /** Reads a missing file as an empty one. `save` creates it once it has something to hold. */
  optional?: boolean | undefined;
  /** The file's KDL version. It wins over the `version` of the call. */
  version?: Version | undefined;
}

/** Options of `loadFile`. */
export interface LoadFileOptions extends Omit<LoadOptions, "include"> {
  /** The name and limit of includes, or `false` to turn them off. */
  include?: Omit<IncludeOptions, "read"> | false | undefined;
}

/** Options of a config's `watch`. */
export interface WatchOptions {
  /** The milliseconds between polls, and so the pause that ends a burst of changes. 100 by default. */
  interval?: number | undefined;
}

/** A config that was read from disk, and can be saved whole. After a write, it describes the files as they were written. */
export type LoadedFile<T, Saved = T> = Verdict<T> &
  ConfigReport<T> & {
    /** The names of the files that were looked for and are not there. */
    readonly missingFiles: readonly string[];
    /** Writes the files that must change to hold a value, and gives their new texts by name. */
    save(value: Saved, options?: SaveOptions): Promise<Map<string, string>>;
  };

/** What `loadFile` gives: a `LoadedFile` with the methods for single settings, and `watch`. */
export type EditableFile<T, Saved = T, Given = Saved> = LoadedFile<T, Saved> &
  ConfigEditor<T, Given, Promise<Map<string, string>>> & {
    /** Calls `listener` with a new result after each outside change. Returns the function that stops it. */
    watch(
      listener: (next: EditableFile<T, Saved, Given>) => void,
      options?: WatchOptions,
    ): () => void;
  };

/** One source of `loadFile`. A text has no file to save to, so it is read-only. */
type Source<Given = unknown> =
  | string
  | URL
  | FileSource
  | LoadSource
  | EnvLayer
  | ValueLayer<Given>;

/**
 * Reads a config from one file or several, as `load` does. An include is a path from the folder of
 * the file that has it. Rejects if a file given here cannot be read, but not for what is in one.
 */
export async function loadFile<T extends AnyType>(
  paths: Source<LayerInput<T>> | readonly Source<LayerInput<T>>[],
  type: T,
  options: LoadFileOptions = {},
): Promise<EditableFile<Infer<T>, Input<T>, LayerInput<T>>> {
  const [file] = open([paths].flat() as Source[], type, options, currentFolder(), false);
  return file as never;
}

/** Loads a config. In a reload, a source that cannot be read is a diagnostic, and is not thrown. */
function open(
  given: readonly Source[],
  type: AnyType,
  fileOptions: LoadFileOptions,
  cwd: string,
  isReload: boolean,
): [EditableFile<unknown>, DiskFiles] {
  const { include = {}, ...options } = fileOptions;
  const disk = new DiskFiles(cwd);
  for (const source of given) if (isText(source)) disk.addText(source.filename);
  const sources = given.map((source) => {
    if (isOverlay(source)) return source;
    return isText(source) ? { ...source, readonly: true } : readSource(disk, source, cwd, isReload);
  });
  const read: IncludeOptions<Included>["read"] = (path, from) => disk.readIncluded(path, from);
  let config = configOf(sources, type, {
    ...options,
    include: include ? { ...include, read } : undefined,
  });
  let { origins } = config;

  /** Writes edited texts, and says whether there were any. After a failure, `file` still matches the disk. */
  const store = (saved: EditedConfig): boolean => {
    const written = new Map<string, string>();
    try {
      disk.write(saved.texts, written);
    } finally {
      if (written.size > 0) {
        ({ config } = written.size === saved.texts.size ? saved : withEdits(config, written));
        const kept = origins.filter(([, node]) => !written.has(node.filename!));
        origins = [...kept, ...config.origins];
        Object.assign(file, reportOf(config));
      }
    }
    return written.size > 0;
  };

  const file: EditableFile<unknown> = {
    ...reportOf(config),
    ...editorOf(
      () => config,
      async (edit) => {
        const edited = edit();
        store(edited);
        return edited.texts;
      },
      (name) => disk.nameOf(name),
    ),
    get missingFiles() {
      return disk.missing();
    },
    async save(value, saveOptions = {}) {
      const [isOwn, wasOk] = [value === file.partial, file.ok];
      const saved = save(config, value, originsOf(origins, isOwn), saveOptions);
      if (!store(saved)) return saved.texts;
      // The app goes on with the objects that it has, and each must still find its node.
      origins = originsAfterSave(config, value);
      if (isOwn && wasOk) Object.assign(file, { value, partial: value });
      return saved.texts;
    },
    watch: (listener, watchOptions) =>
      watchFiles(
        disk,
        () => open(given, type, fileOptions, cwd, true),
        listener,
        watchOptions?.interval,
      ),
  };
  return [file, disk];
}

/** A program whose folder has been removed can still load by absolute paths. */
function currentFolder(): string {
  try {
    return process.cwd();
  } catch {
    return ".";
  }
}

function isText(source: Source): source is LoadSource {
  const { path, filename } = (source ?? {}) as Partial<FileSource & LoadSource>;
  return path === undefined && typeof filename === "string";
}

function readSource(
  disk: DiskFiles,
  given: string | URL | FileSource,
  cwd: string,
  isReload: boolean,
): FileText {
  const source = typeof given === "string" || given instanceof URL ? { path: given } : given;
  const written = source?.path instanceof URL ? fileURLToPath(source.path) : source?.path;
  if (typeof written !== "string")
    badOption("paths", "one or more of a path, a URL, { path } or a source of `load`", given);
  const path = expandHome(written);
  const { readonly, version, optional } = source;
  try {
    return { ...disk.readGiven(path, resolve(cwd, path), optional === true), readonly, version };
  } catch (error) {
    if (!isReload || !(error instanceof KdlError)) throw error;
    const readErrors = error.diagnostics.map((one) => ({ ...one, filename: path }));
    return { filename: path, text: "", readErrors };
  }
}
