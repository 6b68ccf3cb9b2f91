import { countComments } from "../../document/count-comments.js";
import { KdlNode } from "../../index.js";
import { edit, type EditFlags } from "../edit.js";
import type { EditSchema } from "../edit-schema.js";
import { chooseOne, nodesAt, type Parent } from "../node-path.js";
import { overwrite } from "../overwrite.js";
import { reportFailure } from "../report.js";
import { CANNOT_RUN, raiseStatus, UsageError } from "../status.js";

interface AddFlags extends EditFlags {
  create?: boolean;
  ifMissing?: boolean;
  replace?: boolean;
}

/** `kdl add` */
export async function addCommand(file: string, words: string[], flags: AddFlags): Promise<void> {
  let node: KdlNode;
  try {
    node = KdlNode.parse(words.at(-1)!, { filename: "<argument>", relaxed: flags.relaxed });
  } catch (error) {
    reportFailure(error);
    return raiseStatus(CANNOT_RUN);
  }
  await edit(file, flags, (document, schema) => {
    const options = { create: flags.create ?? false, unique: true, relaxed: flags.relaxed, schema };
    const parent = chooseOne(nodesAt(document, words.slice(0, -1), options), options);
    const equal = parent.children.find((sibling) => sibling.equals(node));
    if (!flags.ifMissing && !flags.replace) {
      parent.append(node);
      return equal ? [`an equal \`${node.name}\` was there already, and now it is repeated`] : [];
    }
    const same = equal ? [equal] : sameNodes(node, parent, schema);
    if (flags.replace && same.length > 0) replace(chooseOne(same, options), node);
    else if (same.length === 0) parent.append(node);
    else if (!equal)
      return [`nothing was added: \`${same[0]!.name}\` is there, with other contents`];
    return [];
  });
}

/** Overwrites a node. The edit is refused if an entry that goes has a comment inside it. */
function replace(old: KdlNode, node: KdlNode): void {
  const before = countComments(old);
  overwrite(old, node);
  if (countComments(old) >= before) return;
  const help = "move the comment out of the property or annotation that it is in";
  throw new UsageError(`replacing \`${old.name}\` would lose a comment`, help);
}

/** The children of `parent` that `node` is another version of. None of them equals it. */
function sameNodes(node: KdlNode, parent: Parent, schema: EditSchema | undefined): KdlNode[] {
  const identity = schema?.identityOf(node, parent);
  if (identity !== undefined)
    return parent.children.filter((child) => schema!.identityOf(child, parent) === identity);
  const { name, type, args } = node;
  const alike = parent.children.filter(
    (child) =>
      child.name === name &&
      child.type === type &&
      child.args.length === args.length &&
      args.every((_, index) => child.entry(index)!.equals(node.entry(index)!)),
  );
  // A node that may repeat and has no arguments, such as a window rule, has only its contents to go by.
  const mayRepeat = alike.length > 1 || schema?.hasRuleFor(node, parent);
  return args.length === 0 && mayRepeat ? [] : alike;
}
