import { statSync } from "node:fs";

const INTERVAL_MS = 500;

/**
 * Tells of changes to a set of files, which need not exist. It polls, since that sees a file that
 * is made or replaced on any file system, and few editors report changes outside their project.
 * `fs.watchFile` would miss a change that comes before its first look, which it takes later.
 */
export class Watcher {
  private stamps = new Map<string, string>();

  constructor(private readonly changed: () => void) {
    setInterval(() => this.poll(), INTERVAL_MS).unref();
  }

  /** Watches these files from now on, and no others. Says whether any of them is new. */
  watch(paths: readonly string[]): boolean {
    const old = this.stamps;
    this.stamps = new Map(paths.map((path) => [path, old.get(path) ?? stampOf(path)]));
    return paths.some((path) => !old.has(path));
  }

  /** Looks at the files now. */
  poll(): void {
    let differs = false;
    for (const [path, before] of this.stamps) {
      const now = stampOf(path);
      this.stamps.set(path, now);
      differs ||= now !== before;
    }
    if (differs) this.changed();
  }
}

function stampOf(path: string): string {
  try {
    const stats = statSync(path, { throwIfNoEntry: false });
    return stats ? `${stats.ino} ${stats.size} ${stats.mtimeMs} ${stats.ctimeMs}` : "missing";
  } catch {
    return "unreadable";
  }
}
