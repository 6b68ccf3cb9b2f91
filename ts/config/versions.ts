import type { Version } from "../syntax/version.js";
import type { ConfigFile } from "./files.js";

/** The version that each file of a config is written in, by its name. */
export type Versions = ReadonlyMap<string, Version>;

/**
 * Chooses the versions of files, which come after those that include them. One that is valid in both keeps
 * the version that it had before a save, as that may have removed the last sign of it. Otherwise it
 * follows its includer, or else the files of its source, or else all files.
 */
export function versionsOf(files: readonly ConfigFile[], earlier: Versions | undefined): Versions {
  const byLayer = new Map<number, Version>();
  let overall: Version | undefined;
  for (const { document, layer } of files) {
    if (document.validInBoth) continue;
    // KDL 1 is chosen only if no file is KDL 2.
    if (byLayer.get(layer) !== 2) byLayer.set(layer, document.version);
    if (overall !== 2) overall = document.version;
  }
  const versions = new Map<string, Version>();
  for (const { filename, document, includer, layer } of files) {
    const hinted =
      earlier?.get(filename) ??
      (includer && versions.get(includer.filename)) ??
      byLayer.get(layer) ??
      overall;
    versions.set(filename, (document.validInBoth && hinted) || document.version);
  }
  return versions;
}
