import { existsSync, readFileSync, realpathSync, statSync } from "node:fs";
import { homedir } from "node:os";
import { dirname, join, sep } from "node:path";

/** What a path leads to, through links. Pipes, devices and what cannot be looked at are neither. */
export function kindOf(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    if (stats?.isDirectory()) return "folder";
    return stats?.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}

/** A path with its links resolved, or as it is if that fails: reading it will report why. */
export function realPathOf(path: string): string {
  try {
    return realpathSync.native(path);
  } catch {
    return path;
  }
}

/** The bytes of a file that is optional. One that cannot be read counts as absent, as does a pipe. */
export function tryReadFile(path: string): Buffer | undefined {
  try {
    return kindOf(path) === "file" ? readFileSync(path) : undefined;
  } catch {
    return undefined;
  }
}

/** An absolute folder and all those above it, the outermost first. */
export function ancestorsOf(folder: string): string[] {
  const ancestors = [folder];
  while (dirname(ancestors[0]!) !== ancestors[0]) ancestors.unshift(dirname(ancestors[0]!));
  return ancestors;
}

/** Whether a folder is the top of a git repository, or of one of its linked work trees. */
export function isRepository(folder: string): boolean {
  return existsSync(join(folder, ".git"));
}

/** Puts the home folder in place of a leading `~/`, or on Windows `~\`. */
export function expandHome(path: string): string {
  return path.startsWith("~/") || path.startsWith(`~${sep}`) ? homedir() + path.slice(1) : path;
}

/** A path as git, patch and GitHub write it, on Windows too. */
export function withSlashes(path: string, separator: string = sep): string {
  return path.replaceAll(separator, "/");
}

/** A text that changes when a file is written, replaced, made or removed. */
export function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
  } catch {
    return "unreadable";
  }
}
