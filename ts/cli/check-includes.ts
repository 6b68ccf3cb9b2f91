// Follows includes on the disk, for `kdl check` and the edits.
import { unlessRefused } from "../diagnostics/error.js";
import type { Diagnostic } from "../index.js";
import { IncludedFiles } from "../node/included-files.js";
import { IncludeWalk } from "../schema/command-api.js";
import type { Validation } from "./check-file.js";
import { note } from "./output.js";

/** The includes of any number of files. Each finding is given once, whichever files lead to it. */
export class IncludeCheck {
  /** The names of the files that were reached through an include. */
  readonly included = new Set<string>();
  readonly #files = new IncludedFiles();
  readonly #walk = new IncludeWalk({
    read: (path, from) => {
      const found = this.#files.read(path, from);
      for (const { filename } of [found ?? []].flat()) this.included.add(filename);
      return found;
    },
  });

  /** Notes a file that was checked on its own, and its diagnostics. Add them all before any is followed. */
  add(name: string, diagnostics: readonly Diagnostic[]): void {
    this.#walk.markReported(this.#register(name) ?? name, diagnostics);
  }

  /** A file's `own` diagnostics, with those of its includes and of the files that they lead to. */
  follow({ text, schema, options }: Validation, own: Diagnostic[]): Diagnostic[] {
    if (this.#register(options.filename) === options.filename)
      return this.#walk.from(text, schema, options, own);
    note(`the includes of ${options.filename} were not followed, as it cannot be read again`);
    return own;
  }

  /** The name that includes will find a file under. A pipe has none. */
  #register(name: string): string | undefined {
    return unlessRefused(() => this.#files.add(name));
  }
}
