// The commands that remove, disable and enable a node.
import { KdlError } from "../../index.js";
import { edit, type EditFlags } from "../edit.js";
import {
  chooseOne,
  entryAt,
  type EntryFlags,
  follow,
  failNotFound,
  suggestWord,
  nodesAt,
  matchWord,
  parseIndexedWord,
} from "../node-path.js";

/** `kdl rm` */
export function removeCommand(
  file: string,
  path: string[],
  flags: EditFlags & EntryFlags & { withComments?: boolean; ifPresent?: boolean },
): Promise<void> {
  return edit(file, flags, (document) => {
    try {
      const target = follow(document, path, { arg: flags.arg, prop: flags.prop, unique: true });
      const { node, entry } = target;
      if (entry === undefined) node.remove(flags.withComments ? {} : { comments: "keep" });
      else entryAt(target).remove();
      // An earlier property of the same key would otherwise take effect.
      if (typeof entry === "string") node.removeProp(entry);
    } catch (error) {
      const isAbsent = error instanceof KdlError && error.code === "kdl::not-found";
      if (!isAbsent || !flags.ifPresent) throw error;
    }
  });
}

/** The list that each action takes a node from, and the list that it moves to. */
const LISTS = {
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
  return edit(file, flags, (document) => {
    const word = path.at(-1)!;
    const parents = nodesAt(document, path.slice(0, -1), {});
    const [from, to] = LISTS[action];
    const matches = parents.flatMap((parent) => matchWord(parent[from], word));
    if (matches.length > 0) {
      chooseOne(matches, { unique: true })[action]();
      return [];
    }
    // Enabled and disabled nodes are indexed separately, so one index in both lists means two nodes.
    const name = parseIndexedWord(word)?.name;
    const mayBeAnother = parents.some((parent) => parent[from].some((node) => node.name === name));
    if (!mayBeAnother && parents.some((parent) => matchWord(parent[to], word).length > 0)) {
      return [`\`${word}\` is ${action}d already`];
    }
    const parent = parents[0]!;
    const advice = suggestWord(parent[from], word);
    if (action === "disable") return failNotFound(parent, `node \`${word}\``, advice);
    const onlySlashdash = "A disabled node has `/-` before it. For a `//` line, use `kdl add`.";
    return failNotFound(parent, `disabled node \`${word}\``, advice ?? onlySlashdash);
  });
}
