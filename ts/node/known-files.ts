// The files of niri and zellij, known by their paths alone.
import type { BuiltinSchemaName } from "../schema/builtin/names.js";
import { installedName, isGenerated } from "./chezmoi.js";
import { kindOf, withSlashes } from "./paths.js";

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
  if (isGenerated(slashed)) return undefined;
  const plain = slashed.split("/").map(installedName).join("/");
  const known = KNOWN.find(([pattern]) => pattern.test(plain))?.[1];
  const niriFolder = /^(.*\/niri\/).+\.kdl$/.exec(slashed)?.[1];
  return known ?? (niriFolder && kindOf(`${niriFolder}config.kdl`) === "file" ? "niri" : undefined);
}
