import { withSlashes } from "../../node/paths.js";

/** The apps whose files are known by their paths, with the built-in schema of each. */
const KNOWN: readonly (readonly [path: RegExp, schema: string])[] = [
  [/\/zellij\/(?:config\/)?layouts\/(?:[^/]+\/)*[^/]+\.kdl$/i, "zellij-layout"],
  [/\/zellij\/(?:config\/)?(?:config|themes\/[^/]+)\.kdl$/i, "zellij"],
  [/\/niri\/[^/]+\.kdl$/, "niri"],
  // Further down, a folder named niri may as well be a project's, unless it is where niri looks.
  [/\/(?:\.?config|etc)\/niri\/(?:[^/]+\/)+[^/]+\.kdl$/, "niri"],
];

/** The name of the built-in schema for a file of niri or zellij, going by its path alone. */
export function knownSchemaOf(path: string): string | undefined {
  const slashed = withSlashes(path, "\\");
  return KNOWN.find(([pattern]) => pattern.test(slashed))?.[1];
}
