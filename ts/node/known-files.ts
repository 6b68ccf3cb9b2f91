// The files of niri and zellij, known by their paths alone.
import type { BuiltinSchemaName } from "../schema/builtin/names.js";
import { kindOf, withSlashes } from "./paths.js";

/** What chezmoi puts before a name to give a file's attributes, and how it and stow spell a leading dot. */
const PREFIXES = /\/(?:(?:exact|private|readonly|executable|create|empty)_)*(?:dot[-_])?/g;
/** To chezmoi, these files hold a link's target, a script or ciphertext. */
const NOT_CONFIG = /\/(?:symlink|modify|encrypted)_[^/]*$/;

const KNOWN: readonly (readonly [path: RegExp, schema: BuiltinSchemaName])[] = [
  [/[/.]zellij\/(?:config\/)?layouts\/.+\.kdl$/i, "zellij-layout"],
  [/[/.]zellij\/(?:config\/)?(?:config|themes\/[^/]+)\.kdl$/i, "zellij"],
  [/\/niri\/[^/]+\.kdl$/, "niri"],
  // Further down, a folder named niri may as well be a project's, unless its place or the next name tells.
  [/\/(?:\.?config|etc|\.?dot(?:file)?s)\/niri\/.+\.kdl$/, "niri"],
  [/\/niri\/(?:cfg|conf|configs?|dms|includes?|modules|parts|themes|[^/]+\.d)\/.+\.kdl$/, "niri"],
];

/** The built-in schema for the file at an absolute path, if that is a usual place for such a file. */
export function knownSchemaOf(path: string): BuiltinSchemaName | undefined {
  if (!/niri|zellij/i.test(path)) return undefined;
  const slashed = withSlashes(path, "\\");
  if (NOT_CONFIG.test(slashed)) return undefined;
  const plain = slashed.replace(PREFIXES, "/");
  const known = KNOWN.find(([pattern]) => pattern.test(plain))?.[1];
  const niriFolder = /^(.*\/niri\/).+\.kdl$/.exec(slashed)?.[1];
  return known ?? (niriFolder && kindOf(`${niriFolder}config.kdl`) === "file" ? "niri" : undefined);
}
