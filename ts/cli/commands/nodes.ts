// The commands that add, remove, disable and enable a node.
import { type KdlDocument, KdlNode } from "../../index.js";
import { edit, type EditFlags, type Outcome } from "../edit.js";
import { choose, entryAt, type EntryFlags, follow, lacks, nodesAt, pick } from "../node-path.js";
import { reportFailure } from "../report.js";
import { raiseStatus, TROUBLE } from "../status.js";

/** `kdl add` */
export async function addCommand(
  file: string,
  words: string[],
  flags: EditFlags & { create?: boolean },
): Promise<void> {
  let node: KdlNode;
  try {
    node = KdlNode.parse(words.at(-1)!, { filename: "<argument>", relaxed: flags.relaxed });
  } catch (error) {
    reportFailure(error);
    return raiseStatus(TROUBLE);
  }
  const options = { create: flags.create, unique: true };
  await edit(file, flags, (document) => {
    choose(nodesAt(document, words.slice(0, -1), options), options).append(node);
  });
}

/** `kdl rm` */
export function removeCommand(
  file: string,
  path: string[],
  flags: EditFlags & EntryFlags & { withComments?: boolean },
): Promise<void> {
  return edit(file, flags, (document) => {
    const target = follow(document, path, { ...flags, unique: true });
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

/** `kdl disable` and `kdl enable` */
export function switchCommand(
  action: "disable" | "enable",
  file: string,
  path: string[],
  flags: EditFlags,
): Promise<void> {
  return edit(file, flags, (document) => switchNode(document, path, action));
}

function switchNode(document: KdlDocument, path: string[], action: "disable" | "enable"): Outcome {
  const word = path.at(-1)!;
  const parents = nodesAt(document, path.slice(0, -1), {});
  const enabled = parents.flatMap(({ children }) => pick(children, word));
  const disabled = parents.flatMap(({ disabledChildren }) => pick(disabledChildren, word));
  const [wanted, others] = action === "disable" ? [enabled, disabled] : [disabled, enabled];
  if (wanted.length > 0) {
    choose(wanted, { unique: true })[action]();
    return {};
  }
  if (others.length > 0) return { notes: [`\`${word}\` is ${action}d already`] };
  const parent = parents[0]!;
  if (action === "disable") return lacks(parent, `node \`${word}\``, word);
  return lacks(parent, `disabled node \`${word}\``, word, parent.disabledChildren);
}
