// chezmoi keeps a file's attributes in its name: `private_dot_config` is installed as `.config`.
import { existsSync } from "node:fs";
import { basename, isAbsolute, join, resolve } from "node:path";
import { expandPattern } from "./expand-pattern.js";
import { withSlashes } from "./paths.js";

const PREFIXES =
  /^(?:(?:exact|private|readonly|executable|create|empty|symlink|modify|encrypted)_)*/;
const SUFFIXES = /(?:\.tmpl)?(?:\.age|\.asc)?$/;

/** The name that a file or folder is installed under. stow's `dot-` counts too. */
export function installedName(name: string): string {
  return name
    .replace(PREFIXES, "")
    .replace(/^dot[-_]/, ".")
    .replace(SUFFIXES, "");
}

/** Whether a file is a template, or holds a link's target, a script or ciphertext, and so is no KDL. */
export function isGenerated(path: string): boolean {
  return /^(?:create_)?(?:symlink|modify|encrypted)_|\.(?:tmpl|age|asc)$/.test(basename(path));
}

/** If an include in `folder` names a file that chezmoi keeps under another path: that path, from `folder`. */
export function sourcePathOf(written: string, folder: string): string | undefined {
  const isManaged = /\/(?:[a-z]+_)*dot_/.test(withSlashes(resolve(folder)));
  if (!isManaged || isAbsolute(written) || existsSync(join(folder, written))) return undefined;
  let path = ".";
  for (const name of withSlashes(written).split("/")) {
    const stored = expandPattern("*", join(folder, path));
    path = join(path, stored.find((one) => installedName(one) === name) ?? name);
  }
  return existsSync(join(folder, path)) ? path : undefined;
}
