import { existsSync, readdirSync } from "node:fs";
import { isAbsolute, join, parse, resolve, sep } from "node:path";
import { compileGlob } from "./glob.js";

/** A name in a folder. A link to a folder does not count as one. */
interface FolderEntry {
  name: string;
  isDirectory(): boolean;
}

/**
 * The paths that match a pattern with `*`, `?` and `**`, sorted, as a shell would give them. A name
 * that starts with a dot needs a dot in the pattern. A relative pattern, and its matches, start from
 * `base`. `planned` has the absolute paths of files that count as if they existed.
 */
export function expandPattern(
  pattern: string,
  base = ".",
  planned: readonly string[] = [],
): string[] {
  const onDisk = (path: string): string => (isAbsolute(path) ? path : base + sep + path);
  const list = (folder: string, withHidden: boolean): FolderEntry[] =>
    entriesOf(onDisk(folder), planned).filter(({ name }) => withHidden || name[0] !== ".");
  const foldersFrom = (folder: string): string[] => {
    const inner = list(folder, false).filter((entry) => entry.isDirectory());
    return [folder, ...inner.flatMap(({ name }) => foldersFrom(join(folder, name)))];
  };
  const { root } = parse(pattern);
  let paths = [root || "."];
  for (const segment of pattern.slice(root.length).split(sep === "/" ? "/" : /[\\/]/)) {
    const matches = nameMatcher(segment);
    const found = paths.flatMap((folder) => {
      if (segment === "**") return foldersFrom(folder);
      if (!isPattern(segment)) return [join(folder, segment)];
      return list(folder, segment[0] === ".")
        .filter(({ name }) => matches(name))
        .map(({ name }) => join(folder, name));
    });
    paths = [...new Set(found)];
  }
  const exists = (path: string): boolean => existsSync(path) || planned.includes(resolve(path));
  return paths.filter((path) => exists(onDisk(path))).toSorted();
}

/** Whether a path has a wildcard. The `?` of Windows's `\\?\` prefix is none. */
export function isPattern(path: string): boolean {
  return /[*?]/.test(path.slice(parse(path).root.length));
}

/** Only `*` and `?` are special in a name. Windows ignores case. */
function nameMatcher(pattern: string): (name: string) => boolean {
  const fold = (text: string): string => (sep === "/" ? text : text.toUpperCase());
  const matches = compileGlob(fold(pattern).replace(/[([{\\]/g, "\\$&"));
  return (name) => matches(fold(name));
}

function entriesOf(folder: string, planned: readonly string[]): FolderEntry[] {
  const prefix = join(resolve(folder), sep);
  const added = planned
    .filter((path) => path.startsWith(prefix))
    .map((path) => path.slice(prefix.length).split(sep))
    .map((names) => ({ name: names[0]!, isDirectory: () => names.length > 1 }));
  try {
    return [...readdirSync(folder, { withFileTypes: true }), ...added];
  } catch {
    // What is no folder, or cannot be listed, has no match in it.
    return added;
  }
}
