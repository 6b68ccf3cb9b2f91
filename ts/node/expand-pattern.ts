import { type Dirent, existsSync, readdirSync } from "node:fs";
import { join, parse, sep } from "node:path";
import { compileGlob } from "./glob.js";

/**
 * The paths that match a pattern with `*`, `?` and `**`, as a shell would give them. Windows's
 * shells leave that to the program. A name that starts with a dot needs a dot in the pattern.
 */
export function expandPattern(pattern: string): string[] {
  const { root } = parse(pattern);
  let paths = [root || "."];
  for (const segment of pattern.slice(root.length).split(sep === "/" ? "/" : /[\\/]/)) {
    const matches = nameMatcher(segment);
    paths = paths.flatMap((folder) => {
      if (segment === "**") return foldersFrom(folder);
      if (!isPattern(segment)) return [join(folder, segment)];
      return entriesOf(folder, segment[0] === ".")
        .filter(({ name }) => matches(name))
        .map(({ name }) => join(folder, name));
    });
  }
  return paths.filter((path) => existsSync(path)).toSorted();
}

/** Whether a path has a wildcard. The `?` of Windows's `\\?\` prefix is none. */
export function isPattern(path: string): boolean {
  return /[*?]/.test(path.slice(parse(path).root.length));
}

/** Only `*` and `?` are special in a name. Windows ignores case. */
function nameMatcher(pattern: string): (name: string) => boolean {
  const fold = (text: string): string => (sep === "/" ? text : text.toUpperCase());
  const matches = compileGlob(fold(pattern).replace(/[[{\\]/g, "\\$&"));
  return (name) => matches(fold(name));
}

function foldersFrom(folder: string): string[] {
  const inner = entriesOf(folder, false).filter((entry) => entry.isDirectory());
  return [folder, ...inner.flatMap(({ name }) => foldersFrom(join(folder, name)))];
}

function entriesOf(folder: string, withHidden: boolean): Dirent[] {
  try {
    const entries = readdirSync(folder, { withFileTypes: true });
    return entries.filter(({ name }) => withHidden || name[0] !== ".");
  } catch {
    // What is no folder, or cannot be listed, has no match in it.
    return [];
  }
}
