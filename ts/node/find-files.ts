import { type Dirent, readdirSync, realpathSync, statSync } from "node:fs";
import { join, resolve } from "node:path";
import { IgnoreRules } from "./ignore-rules.js";
import { complain, showProgress, stderr } from "../cli/output.js";
import { cannot, Trouble } from "../cli/status.js";

const VERSION_CONTROL = new Set([".git", ".hg", ".jj", ".svn"]);

/** The files that paths stand for, each once. A folder gives every `.kdl` file that git would see. */
export async function findFiles(paths: string[]): Promise<string[]> {
  const found: string[] = [];
  for (const path of paths) {
    if (path === "-" || kindOf(path) !== "folder") {
      found.push(path);
      continue;
    }
    const before = found.length;
    await walk(path, IgnoreRules.at, found);
    if (found.length === before) stderr.print(`No .kdl files in ${path}\n`);
  }
  const seen = new Set<string>();
  return found.filter((path) => seen.size < seen.add(identityOf(path)).size);
}

async function walk(
  folder: string,
  rulesAt: (folder: string) => Promise<IgnoreRules>,
  found: string[],
): Promise<void> {
  showProgress(`Searching ${folder}`);
  let rules: IgnoreRules;
  let entries: Dirent[];
  try {
    entries = readdirSync(folder, { withFileTypes: true });
    rules = await rulesAt(resolve(folder));
  } catch (error) {
    return complain(error instanceof Trouble ? error : cannot(`read ${folder}`, error));
  }
  for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
    const path = join(folder, entry.name);
    if (entry.isDirectory()) {
      if (VERSION_CONTROL.has(entry.name) || rules.ignores(resolve(path), true)) continue;
      await walk(path, (inner) => rules.enter(inner), found);
    } else if (/\.kdl$/i.test(entry.name) && !rules.ignores(resolve(path), false)) {
      if (entry.isFile() || kindOf(path) === "file") found.push(path);
    }
  }
}

/** Follows links. What cannot be looked at is reported when it is read, if it was asked for. */
function kindOf(path: string): "file" | "folder" | undefined {
  try {
    const stats = statSync(path);
    if (stats.isDirectory()) return "folder";
    return stats.isFile() ? "file" : undefined;
  } catch {
    return undefined;
  }
}

function identityOf(path: string): string {
  try {
    return path === "-" ? path : realpathSync.native(path);
  } catch {
    return path;
  }
}
