import { type Dirent, existsSync, readdirSync } from "node:fs";
import { dirname, join, sep } from "node:path";
import { settingsFor } from "./editor-config.js";
import { expandPattern, isPattern } from "./expand-pattern.js";
import { cannot, FileError } from "./file-error.js";
import { trackedFiles } from "./git.js";
import type { IgnoreRules } from "./ignore-rules.js";
import { kindOf, realPathOf } from "./paths.js";

const VERSION_CONTROL = new Set([".git", ".hg", ".jj", ".svn"]);
const EXTENSION = /\.kdl$/i;

/** What a search tells its caller on the way. */
export interface SearchEvents {
  searching(folder: string): void;
  /** A folder cannot be read. The search goes on without it. */
  failed(error: FileError): void;
  /** A folder that was asked for holds no KDL file. */
  foundNothing(folder: string): void;
  /** Files that git tracks were left out, because an ignore rule matches them. */
  skippedTracked(paths: string[]): void;
}

/** The files that paths stand for, each once. A folder gives every `.kdl` file that is not ignored. */
export async function findFiles(paths: string[], events: SearchEvents): Promise<string[]> {
  const search = new Search(events);
  for (const given of paths) {
    const matches = isPattern(given) && !existsSync(given) ? expandPattern(given) : [];
    for (const path of matches.length > 0 ? matches : [given]) {
      if (path !== "-" && kindOf(path) === "folder") await search.addFolder(path);
      else search.add(path, path === "-" ? path : realPathOf(path));
    }
  }
  const skipped = search.skipped.filter((path) => !search.files.has(realPathOf(path)));
  if (skipped.length > 0) events.skippedTracked(skipped);
  return [...search.files.values()];
}

class Search {
  /** The first path that led to each file, by its real path. */
  readonly files = new Map<string, string>();
  /** Tracked files that a rule matches. */
  readonly skipped: string[] = [];
  readonly #events: SearchEvents;
  /** The folders and KDL files that a rule matched. */
  readonly #ignored = new Set<string>();
  #additions = 0;

  constructor(events: SearchEvents) {
    this.#events = events;
  }

  add(path: string, realPath: string): void {
    this.#additions++;
    if (!this.files.has(realPath)) this.files.set(realPath, path);
  }

  async addFolder(folder: string): Promise<void> {
    // Its matcher is loaded only when there is a folder to search.
    const { IgnoreRules } = await import("./ignore-rules.js");
    const before = this.#additions;
    this.#ignored.clear();
    this.#walk(folder, realPathOf(folder), () => IgnoreRules.at(folder));
    if (this.#additions === before) this.#events.foundNothing(folder);
    if (this.#ignored.size === 0) return;
    for (const path of await trackedFiles(folder)) {
      if (this.#isBelowIgnored(path)) this.skipped.push(path);
    }
  }

  #isBelowIgnored(path: string): boolean {
    const parent = dirname(path);
    return this.#ignored.has(path) || (parent !== path && this.#isBelowIgnored(parent));
  }

  #walk(folder: string, real: string, readRules: () => IgnoreRules): void {
    this.#events.searching(folder);
    let rules: IgnoreRules;
    let entries: Dirent[];
    try {
      entries = readdirSync(folder, { withFileTypes: true });
      rules = readRules();
    } catch (error) {
      const failure = error instanceof FileError ? error : cannot(`read ${folder}`, error);
      return this.#events.failed(failure);
    }
    const prefix = join(folder, "x").slice(0, -1);
    for (const entry of entries.toSorted((a, b) => (a.name < b.name ? -1 : 1))) {
      const { name } = entry;
      const isFolder = entry.isDirectory();
      if (isFolder ? VERSION_CONTROL.has(name) : !EXTENSION.test(name)) continue;
      const path = prefix + name;
      if (rules.ignores(name, isFolder)) this.#ignored.add(path);
      else if (isFolder) this.#walk(path, real + sep + name, () => rules.enter(name));
      else if (settingsFor(path).ignore) this.#additions++;
      else if (entry.isFile()) this.add(path, real + sep + name);
      else if (kindOf(path) === "file") this.add(path, realPathOf(path));
    }
  }
}
