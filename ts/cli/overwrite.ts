// Gives a node the data of another in place, so that its comments and layout stay.
import { countComments, hasInnerComments } from "../document/count-comments.js";
import type { KdlEntry, KdlNode } from "../index.js";

/**
 * Makes `node` equal to `source`, whose children may move into it. Parts that agree are not touched.
 * A child that `source` lacks is removed, or disabled if it has a comment inside.
 */
export function overwrite(node: KdlNode, source: KdlNode): void {
  if (node.name !== source.name) node.setName(source.name);
  if (node.type !== source.type) node.setType(source.type);
  overwriteEntries(node, source);
  overwriteChildren(node, source);
  if (node.comment === undefined) node.setComment(source.comment);
  if (node.trailingComment === undefined) node.setTrailingComment(source.trailingComment);
}

function overwriteEntries(node: KdlNode, source: KdlNode): void {
  const keys = source.props;
  for (const key of node.props.keys()) if (!keys.has(key)) node.removeProp(key);
  while (node.args.length > source.args.length) node.removeArg(node.args.length - 1);
  for (const at of [...source.args.keys(), ...keys.keys()]) {
    const entry = source.entry(at)!;
    if (isSameEntry(node.entry(at), entry)) continue;
    if (typeof at === "string") node.setProp(at, entry.value);
    else node.setArg(at, entry.value);
    const written = node.entry(at)!.setType(entry.type);
    if (/^[+-]?\d/.test(entry.spelling)) written.setSpelling(entry.spelling);
  }
}

/** Some apps tell `1` from `1.0`, so those differ here. */
function isSameEntry(entry: KdlEntry | undefined, other: KdlEntry): boolean {
  return (
    entry !== undefined && entry.equals(other) && !entry.style.decimal === !other.style.decimal
  );
}

function overwriteChildren(node: KdlNode, source: KdlNode): void {
  let unmatched = [...node.children];
  const dropped: KdlNode[] = [];
  const wanted = [...source.children];
  for (const child of wanted) {
    const twin =
      unmatched.find((old) => old.equals(child)) ??
      unmatched.find((old) => old.name === child.name && !wanted.some((one) => one.equals(old)));
    if (twin) {
      const at = unmatched.indexOf(twin);
      dropped.push(...unmatched.slice(0, at));
      unmatched = unmatched.slice(at + 1);
      overwrite(twin, child);
    } else if (unmatched[0]) unmatched[0].before(child);
    else node.append(child);
  }
  for (const old of [...dropped, ...unmatched]) {
    if (hasInnerComments(old)) old.disable();
    else old.remove({ comments: "keep" });
  }
  if (source.hasBlock) node.addBlock();
  else if (node.hasBlock && countComments(node.clone().removeBlock()) === countComments(node))
    node.removeBlock();
}
