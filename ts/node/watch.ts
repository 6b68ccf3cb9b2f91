// Watches by polling. File system events would need a watcher on every folder and link on the way
// to each file, and many network and container mounts send none.
import { badOption } from "../text/option-checks.js";
import type { DiskFiles } from "./load-file-disk.js";
import { stampOf } from "./paths.js";

/** The coarsest time stamps, those of FAT. Within this time, a second write may leave no trace in them. */
const STAMP_RESOLUTION = 2000;

/** The wait is at least this many times as long as the last poll took, which bounds the load. */
const IDLE_FACTOR = 20;

/**
 * Calls `listener` with a new result once the files have changed and settled, and from then on
 * watches that result's files. Returns the function that stops it.
 */
export function watchFiles<Result>(
  first: DiskFiles,
  reload: () => [Result, DiskFiles],
  listener: (next: Result) => void,
  interval = 100,
): () => void {
  if (typeof listener !== "function") badOption("listener", "a function", listener);
  if (!(interval > 0 && interval < 2 ** 31))
    badOption("interval", "a number of milliseconds above 0", interval);
  let disk = first;
  let stamp = stampOfAll(disk);
  /** When the stamp first held for a whole interval. */
  let settledAt: number | undefined;
  let timer = setTimeout(poll, interval);

  function poll(): void {
    const start = performance.now();
    const previous = stamp;
    stamp = stampOfAll(disk);
    settledAt = stamp === previous ? (settledAt ?? start) : undefined;
    // Contents decide, so neither a `touch` nor the app's own save counts.
    const hasChanged =
      settledAt !== undefined && start - settledAt < STAMP_RESOLUTION && disk.hasChanged();
    // Set first, so that the listener can stop it, and so that watching goes on if that throws.
    timer = setTimeout(poll, Math.max(interval, IDLE_FACTOR * (performance.now() - start)));
    if (!hasChanged) return;
    let next: Result;
    [next, disk] = reload();
    settledAt = undefined;
    listener(next);
  }
  return () => clearTimeout(timer);
}

/** A text that changes whenever a config's files do, or the matches of its patterns. */
function stampOfAll({ lookups, searches }: DiskFiles): string {
  const matches = searches.flatMap((search) => search.run().map((match) => search.pathOf(match)));
  return [...lookups.keys(), ...matches].map((path) => `${path} ${stampOf(path)}`).join("\0");
}
