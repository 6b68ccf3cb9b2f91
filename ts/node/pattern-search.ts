import { isAbsolute, resolve, sep } from "node:path";
import { expandPattern } from "./expand-pattern.js";
import { kindOf } from "./paths.js";

/** The files that the pattern of an include matched, and a way to search for them again. */
export class PatternSearch {
  /** Sorted, and relative to the folder unless the pattern is absolute. */
  readonly matches: readonly string[];

  /** `planned` has the paths of the missing sources that `save` may create, which match already. */
  constructor(
    readonly pattern: string,
    private readonly folder: string,
    private readonly planned: readonly string[],
  ) {
    this.matches = this.run();
  }

  /** The files that match now. One whose name is the pattern itself is the only match. */
  run(): string[] {
    const { pattern, folder, planned } = this;
    const isFile = (match: string): boolean => {
      const path = this.pathOf(match);
      return kindOf(path) === "file" || planned.includes(resolve(path));
    };
    // A last `**` would match only folders.
    const forFiles = pattern.replace(/(?<=^|\/)\*\*$/, "**/*");
    return isFile(pattern) ? [pattern] : expandPattern(forFiles, folder, planned).filter(isFile);
  }

  /** The absolute path of a match. */
  pathOf(match: string): string {
    return isAbsolute(match) ? match : this.folder + sep + match;
  }

  /** Whether other files match now. */
  hasChanged(): boolean {
    return this.run().join("\0") !== this.matches.join("\0");
  }
}
