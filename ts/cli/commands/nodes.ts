// The commands that remove, disable and enable a node.
import { type KdlDocument, KdlError } from "../../index.js";
import { edit, type EditFlags } from "../edit.js";
import {
  choose,
  entryAt,
  type EntryFlags,
  follow,
  lacks,
  nearMiss,
  nodesAt,
  pick,
  placeIn,
  type Target,
} from "../node-path.js";

/** `kdl rm` */
export function removeCommand(
  file: string,
  path: string[],
  flags: EditFlags & EntryFlags & { withComments?: boolean; ifPresent?: boolean },
): Promise<void> {
  return edit(file, flags, (document) => {
    const target = targetToRemove(document, path, flags);
    if (!target) return;
    const { node, entry } = target;
    if (entry === undefined) {
      node.remove(flags.withComments ? {} : { comments: "keep" });
      return;
    }
    entryAt(target).remove();
    // An earlier property of the same key would otherwise come into force.
    if (typeof entry === "string") node.removeProp(entry);
  });
}

function targetToRemove(
  document: KdlDocument,
  path: string[],
  { arg, prop, ifPresent }: EntryFlags & { ifPresent?: boolean },
): Target | undefined {
  try {
    const target = follow(document, path, { arg, prop, unique: true });
    if (target.entry !== undefined) entryAt(target);
    return target;
  } catch (error) {
    if (ifPresent && error instanceof KdlError && error.code === "kdl::not-found") return undefined;
    throw error;
  }
}

/** Where each action finds a node, and where the node then is. */
const SIDES = {
  disable: ["children", "disabledChildren"],
  enable: ["disabledChildren", "children"],
} as const;

/** `kdl disable` and `kdl enable` */
export function switchCommand(
  action: "disable" | "enable",
  file: string,
  path: string[],
  flags: EditFlags,
): Promise<void> {
  return edit(file, flags, (document) => switchNode(document, path, action));
}

function switchNode(document: KdlDocument, path: string[], action: "disable" | "enable"): string[] {
  const word = path.at(-1)!;
  const parents = nodesAt(document, path.slice(0, -1), {});
  const [from, to] = SIDES[action];
  const matches = parents.flatMap((parent) => pick(parent[from], word));
  if (matches.length > 0) {
    choose(matches, { unique: true })[action]();
    return [];
  }
  // Places are counted apart on each side, so the same place on the other side is another node.
  const name = placeIn(word)?.name;
  const mayBeAnother = parents.some((parent) => parent[from].some((node) => node.name === name));
  if (!mayBeAnother && parents.some((parent) => pick(parent[to], word).length > 0)) {
    return [`\`${word}\` is ${action}d already`];
  }
  const parent = parents[0]!;
  const advice = nearMiss(parent[from], word);
  if (action === "disable") return lacks(parent, `node \`${word}\``, advice);
  const onlySlashdash = "A disabled node has `/-` before it. For a `//` line, use `kdl add`.";
  return lacks(parent, `disabled node \`${word}\``, advice ?? onlySlashdash);
}
