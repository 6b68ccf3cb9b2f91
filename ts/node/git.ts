// Asks git which files it tracks. This is the only program that the package ever starts.
import { homedir } from "node:os";
import { delimiter, isAbsolute, join, relative, sep } from "node:path";
import { ancestorsOf, isRepository, kindOf, realPathOf } from "./paths.js";

/** The KDL files below a folder that git tracks. Without git or a repository there are none. */
export async function trackedFiles(folder: string): Promise<string[]> {
  const repositories = ancestorsOf(realPathOf(folder)).filter(isRepository);
  const git = repositories.length > 0 && findGit(repositories);
  if (!git) return [];
  const { spawnSync } = await import("node:child_process");
  // A repository's own settings can name a program for git to run as its monitor.
  const args = ["-C", folder, "-c", "core.fsmonitor=false", "ls-files", "-z", ":(icase)*.kdl"];
  const { status, stdout } = spawnSync(git, args, { encoding: "utf8", maxBuffer: 1 << 28 });
  const names = status === 0 ? stdout.split("\0").slice(0, -1) : [];
  return names.map((name) => join(folder, name));
}

/**
 * The absolute path of a git that did not come with the files being checked. The system's own search
 * will not do: Windows tries the working folder first, PATH may have relative entries, and `npx` adds
 * the project's node_modules/.bin. A home folder that is a repository is the user's own.
 */
function findGit(repositories: readonly string[]): string | undefined {
  const home = realPathOf(homedir());
  const untrusted = repositories.filter((top) => top !== home);
  return (process.env["PATH"] ?? "")
    .split(delimiter)
    .map((entry) => entry.replace(/^"(.*)"$/, "$1"))
    .filter((entry) => isAbsolute(entry) && !entry.includes("node_modules"))
    .filter((entry) => !untrusted.some((top) => isWithin(realPathOf(entry), top)))
    .map((entry) => join(entry, sep === "/" ? "git" : "git.exe"))
    .find((path) => kindOf(path) === "file");
}

function isWithin(path: string, folder: string): boolean {
  const way = relative(folder, path);
  return way.split(sep)[0] !== ".." && !isAbsolute(way);
}
