import { stampOf } from "../../node/paths.js";

const INTERVAL_MS = 500;

/**
 * Reports changes to a set of files, which need not exist. It polls, since that sees a file that
 * is made or replaced on any file system, and few editors report changes outside their project.
 * `fs.watchFile` would miss a change that comes before its first stat, which it defers.
 */
export class Watcher {
  private stamps = new Map<string, string>();

  constructor(private readonly changed: () => void) {
    setInterval(() => this.poll(), INTERVAL_MS).unref();
  }

  /** Watches these files from now on, and no others. Returns those that are new. */
  watch(paths: readonly string[]): string[] {
    const old = this.stamps;
    this.stamps = new Map(paths.map((path) => [path, old.get(path) ?? stampOf(path)]));
    return paths.filter((path) => !old.has(path));
  }

  /** Checks the files now. */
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
