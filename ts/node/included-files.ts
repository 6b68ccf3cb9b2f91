import { dirname, join, resolve } from "node:path";
import type { Included, IncludeOptions, LoadSource } from "../config/options.js";
import { isGenerated, sourcePathOf } from "./chezmoi.js";
import { DiskFiles } from "./load-file-disk.js";
import { expandHome } from "./paths.js";

/** Reads included files from the disk for validation, as safely as `loadFile` does. */
export class IncludedFiles implements IncludeOptions<Included> {
  private readonly disk = new DiskFiles();

  /** `unsavedText` gives the text that an editor holds for an absolute path, which then counts in place of the file. */
  constructor(private readonly unsavedText?: (path: string) => string | undefined) {}

  /** The `filename` to validate a file under. Its includes can be read once this has been called. */
  add(path: string): string {
    return this.disk.readGiven(path, resolve(path), true).filename;
  }

  read(path: string, from: string): LoadSource | LoadSource[] | undefined {
    const stored = sourcePathOf(path, dirname(from));
    // The file is there, but only chezmoi can tell what it will hold.
    if (stored && isGenerated(stored)) return { filename: join(dirname(from), stored), text: "" };
    const found = this.disk.readIncluded(stored ?? path, from);
    if (Array.isArray(found)) return found.map((match) => this.withUnsaved(match.filename, match)!);
    return this.withUnsaved(found?.filename ?? absolutePath(stored ?? path, from), found);
  }

  private withUnsaved(filename: string, source: LoadSource | undefined): LoadSource | undefined {
    const text = this.unsavedText?.(resolve(filename));
    return text === undefined ? source : { filename: source ? filename : this.add(filename), text };
  }
}

/** The absolute path that an include in the file `from` stands for. */
export function includedPath(written: string, from: string): string {
  return absolutePath(sourcePathOf(written, dirname(from)) ?? written, from);
}

function absolutePath(path: string, from: string): string {
  return resolve(dirname(from), expandHome(path));
}
