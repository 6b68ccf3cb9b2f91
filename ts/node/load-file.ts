import { resolve } from "node:path";
import { fileURLToPath } from "node:url";
import { configOf, reportOf } from "../config/load.js";
import type {
  ConfigReport,
  IncludeOptions,
  LoadOptions,
  LoadSource,
  SaveOptions,
  Verdict,
} from "../config/options.js";
import { originsAfterSave, originsOf } from "../config/origins.js";
import { save, withEdits, type EditedConfig } from "../config/save.js";
import type { AnyType, Infer, Input } from "../marshal/types/infer.js";
import type { Version } from "../syntax/version.js";
import { badOption } from "../text/option-checks.js";
import { DiskFiles } from "./load-file-disk.js";

/** One file of a config, with what is special about it. */
export interface FileSource {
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

/** What `loadFile` gives. After a `save`, it tells of the files as they were written. */
export type LoadedFile<T, Saved = T> = Verdict<T> &
  ConfigReport<T> & {
    /** The names of the files that were looked for and are not there. An app may watch for them. */
    readonly missingFiles: readonly string[];
    /** Writes the files that must change to hold a value, and gives their new texts by name. */
    save(value: Saved, options?: SaveOptions): Promise<Map<string, string>>;
  };

/**
 * Reads a config from one file or several, as `load` does. An include is a path from the folder of
 * the file that has it. Rejects if a file given here cannot be read, but not for what is in one.
 */
export async function loadFile<T extends AnyType>(
  paths: string | URL | FileSource | readonly (string | URL | FileSource)[],
  type: T,
  { include = {}, ...options }: LoadFileOptions = {},
): Promise<LoadedFile<Infer<T>, Input<T>>> {
  const disk = new DiskFiles();
  const sources = [paths].flat().map((given) => sourceOf(disk, given));
  const read = (path: string, from: string): LoadSource | undefined =>
    disk.readIncluded(path, from);
  let config = configOf(sources, type, {
    ...options,
    include: include ? { ...include, read } : undefined,
  });
  let { origins } = config;

  /** Writes edited texts, and says whether there were any. Even a failure leaves `file` true to the disk. */
  const store = (saved: EditedConfig): boolean => {
    const written = new Map<string, string>();
    try {
      disk.write(saved.texts, written);
    } finally {
      if (written.size > 0) {
        ({ config } = written.size === saved.texts.size ? saved : withEdits(config, written));
        origins = [
          ...origins.filter(([, node]) => !written.has(node.filename!)),
          ...config.origins,
        ];
        Object.assign(file, reportOf(config));
      }
    }
    return written.size > 0;
  };

  const file: LoadedFile<Infer<T>, Input<T>> = {
    ...reportOf<Infer<T>>(config),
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
  };
  return file;
}

function sourceOf(disk: DiskFiles, given: string | URL | FileSource): LoadSource {
  const source = typeof given === "string" || given instanceof URL ? { path: given } : given;
  const path = source?.path instanceof URL ? fileURLToPath(source.path) : source?.path;
  if (typeof path !== "string")
    badOption("paths", "one or more of a path, a URL or { path }", given);
  const { filename, text } = disk.readGiven(path, resolve(path), source.optional === true);
  return { filename, text, readonly: source.readonly, version: source.version };
}
