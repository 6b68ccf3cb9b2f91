import { fail } from "../diagnostics/error.js";
import { atPath, quote, type Path } from "../diagnostics/wording.js";
import { KdlNode } from "../document/index.js";
import { equalityKey } from "../marshal/equality-key.js";
import { isFields, isMap } from "../marshal/objects.js";
import type { Plan } from "../marshal/plan/plan.js";
import { fileOf } from "../marshal/view/spans.js";
import { MAX_DEPTH } from "../syntax/limits.js";
import { Config } from "./config.js";
import { valueAt } from "./paths.js";

/**
 * Refuses an object or a list for `set` that holds a value which only an overlay gives there. It was
 * most likely built from the loaded value, as `{ ...value.db, port }` is, and may hold a secret.
 * `plan` must read the files by themselves, which may be incomplete.
 */
export function refuseOverlayValues(loaded: Config, plan: Plan, path: Path, value: unknown): void {
  if (!partsOf(value) || !loaded.sources.some(({ overlay }) => overlay)) return;
  const [sources, , options] = loaded.withTexts(new Map());
  // An overlay becomes an empty text, as a config needs a source.
  const files = sources.map((source, at) =>
    loaded.sources[at]!.overlay ? { filename: source.filename, text: "" } : source,
  );
  const current = path.reduce(valueAt, loaded.partial);
  const inFiles = path.reduce(valueAt, new Config(files, plan, options).partial);
  const [given, harmless] = [leavesOf(value), leavesOf(inFiles)];
  // A list is one setting. As with a single value, whoever sets it to what it is means to store that.
  const isPlainList = Array.isArray(value) && !value.some(partsOf);
  if (isPlainList && equalityKey(value) === equalityKey(current)) return;
  for (const [key, inner] of leavesOf(current)) {
    if (!given.has(key) || harmless.has(key)) continue;
    const at = [...path, ...inner];
    const name = overlayAt(loaded, at);
    if (name === undefined) continue;
    const reason = `cannot be copied, as it is in ${quote(name)}, which is not a file`;
    fail("kdl::cannot-save", atPath(at, reason), "Leave it out, or set the settings one by one.");
  }
}

/** The variable or layer that gives the value at a path, or a part of what a transform made it from. */
function overlayAt(loaded: Config, path: Path): string | undefined {
  if (!loaded.locate(path)) return undefined;
  let known = path;
  while (!loaded.trace.find(known)) known = known.slice(0, -1);
  const overlays = loaded.trace
    .find(known)!
    .descendants()
    .map(({ place }) => {
      return loaded.files.files.get(fileOf(place)?.filename ?? "")?.overlay;
    });
  return overlays.find(Boolean)?.nameAt(known);
}

/** The paths of the single values in a value, by a text of each one's value and its path without indexes. */
function leavesOf(root: unknown): Map<string, Path> {
  const leaves = new Map<string, Path>();
  const visit = (value: unknown, path: Path, ancestors: readonly unknown[]): void => {
    const parts = partsOf(value);
    if (!parts)
      leaves.set(equalityKey([value, path.filter((key) => typeof key === "string")]), path);
    // The encoder refuses a cycle, and a value that is nested too deep.
    else if (!ancestors.includes(value) && path.length <= 2 * MAX_DEPTH)
      for (const [key, part] of parts) visit(part, [...path, key], [...ancestors, value]);
  };
  visit(root, [], []);
  return leaves;
}

function partsOf(value: unknown): [string | number, unknown][] | undefined {
  if (Array.isArray(value)) return [...value.entries()];
  if (isMap(value)) return Array.from(value, ([key, part]) => [String(key), part]);
  const parts = isFields(value) && !(value instanceof KdlNode) ? Object.entries(value) : [];
  return parts.length > 0 ? parts : undefined;
}
