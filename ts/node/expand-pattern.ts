import { type Dirent, existsSync, readdirSync } from "node:fs";
import { join, parse, sep } from "node:path";

/**
 * The paths that match a pattern with `*`, `?` and `**`, as a shell would give them. Windows's
 * shells leave that to the program. A name that starts with a dot needs a dot in the pattern.
 */
export function expandPattern(pattern: string): string[] {
  const { root } = parse(pattern);
  let paths = [root || "."];
  for (const segment of pattern.slice(root.length).split(sep === "/" ? "/" : /[\\/]/)) {
    paths = paths.flatMap((folder) => {
      if (segment === "**") return foldersFrom(folder);
      if (!isPattern(segment)) return [join(folder, segment)];
      return entriesOf(folder, segment[0] === ".")
        .filter(({ name }) => matches(name, segment))
        .map(({ name }) => join(folder, name));
    });
  }
  return paths.filter((path) => existsSync(path)).toSorted();
}

/** Whether a path has a wildcard. */
export function isPattern(path: string): boolean {
  return /[*?]/.test(path);
}

/** On a mismatch, only the last `*` needs to take one more character, so this never backtracks far. */
function matches(name: string, pattern: string): boolean {
  const [text, wanted] = [[...name], [...pattern]];
  let star: { next: number; at: number } | undefined;
  let next = 0;
  for (let at = 0; at < text.length;) {
    if (wanted[next] === "*") star = { next: ++next, at };
    else if (wanted[next] === "?" || wanted[next] === text[at]) [next, at] = [next + 1, at + 1];
    else if (star) [next, at] = [star.next, ++star.at];
    else return false;
  }
  return wanted.slice(next).every((character) => character === "*");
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
