import type { KdlNode } from "../../document/index.js";
import { longestIncreasingSubsequence } from "../../syntax/sorted.js";
import { toNode, type NodeDraft } from "../encode/draft.js";
import { parentOf, type Block, type NodePart } from "../view/parts.js";
import type { EditableView } from "./editable-view.js";
import { NEW, unmatched, type Matching } from "./matcher.js";
import type { Writer } from "./writer.js";

/** Items of a list that follow one another in one block. */
export interface Run {
  /** Absent for the run at the end of the view's home. */
  block: Block | undefined;
  /** The indexes of the old items that were there. */
  old: number[];
  /** The indexes of the new items that are to be there. */
  items: number[];
}

/** Distributes the new items of a list over its blocks, so that as few as possible change blocks. */
export function runsOf(
  writer: Writer,
  view: EditableView,
  parts: readonly NodePart[],
  matching: Matching,
): Run[] {
  const runs: Run[] = [];
  const runOf = parts.map((part, index) => {
    if (runs.at(-1)?.block !== parentOf(part))
      runs.push({ block: parentOf(part), old: [], items: [] });
    runs.at(-1)!.old.push(index);
    return runs.length - 1;
  });
  const lastBlock = runs.at(-1)?.block;
  const fitsAfter = !lastBlock || !writer.layers.target || !writer.isAfterTarget(lastBlock);
  if (fitsAfter && (!lastBlock || lastBlock !== view.existingHome(true)))
    runs.push({ block: undefined, old: [], items: [] });
  const isWritable = runs.map(({ block }) => !block || writer.isWritable(block));
  const oldRuns = matching.map((index) => runOf[index]);
  const stays = longestIncreasingSubsequence(
    betweenFixed(writer, oldRuns, isWritable, (at) => parts[matching[at]!]!),
  );

  let [from, until] = [0, 0];
  let open: number[] | undefined;
  matching.forEach((index, at) => {
    if (stays.has(at)) {
      [from, open] = [oldRuns[at]!, undefined];
      return void runs[from]!.items.push(at);
    }
    for (until = Math.max(until, at); until < matching.length && !stays.has(until);) until++;
    const to = oldRuns[until] ?? runs.length - 1;
    open ??= isWritable.slice(from, to + 1).flatMap((can, offset) => (can ? [from + offset] : []));
    if (open.length === 0)
      writer.refuseReadOnly(
        "has no place for an item beside this one",
        parts[runs[from]!.old[0]!]!,
      );
    // What is new at the end goes last of all. Anything else stays near the item before it.
    const inTarget = open.find((run) => !runs[run]!.block || writer.isInTarget(runs[run]!.block!));
    const chosen =
      index !== NEW
        ? open[0]!
        : until === matching.length
          ? open.at(-1)!
          : (inTarget ?? open.at(-1)!);
    open = open.slice(open.indexOf(chosen));
    runs[chosen]!.items.push(at);
  });
  return runs;
}

/** The old run of each item. An item that has moved past a read-only one must leave its run, and has none. */
function betweenFixed(
  writer: Writer,
  oldRuns: readonly (number | undefined)[],
  isWritable: readonly boolean[],
  partAt: (at: number) => NodePart,
): (number | undefined)[] {
  const kept = [...oldRuns];
  let least = 0;
  kept.forEach((run, at) => {
    if (run === undefined) return;
    if (run < least && !isWritable[run]) writer.refuseReadOnly("cannot be reordered", partAt(at));
    if (run < least) kept[at] = undefined;
    else if (!isWritable[run]) least = run;
  });
  let most = Infinity;
  for (let at = kept.length - 1; at >= 0; at--) {
    const run = kept[at];
    if (run !== undefined && run > most) kept[at] = undefined;
    else if (run !== undefined && !isWritable[run]) most = run;
  }
  return kept;
}

/**
 * Removes, moves and adds the nodes of a list, to follow a matching. An old item is at its node in
 * `nodes`. If items merge, `groups` has all the nodes of each.
 */
export function arrangeItems(
  writer: Writer,
  view: EditableView,
  nodes: readonly KdlNode[],
  groups: readonly (readonly KdlNode[])[] | undefined,
  matching: Matching,
  draftAt: (at: number) => NodeDraft,
): void {
  const groupOf = (index: number): readonly KdlNode[] => groups?.[index] ?? [nodes[index]!];
  for (const { block, old, items } of runsOf(writer, view, nodes, matching)) {
    const positions = new Map(old.map((index, at) => [index, at]));
    const own = items.map((at) => positions.get(matching[at]!) ?? NEW);
    const nodeAt = (at: number): KdlNode => {
      const index = matching[items[at]!]!;
      if (index === NEW) return toNode(draftAt(items[at]!), false);
      checkMove(writer, groupOf(index));
      return nodes[index]!;
    };
    const oldNodes = old.map((index) => nodes[index]!);
    if (block || items.length > 0)
      placeNodes(writer, block ?? view.home(true), oldNodes, own, nodeAt);
  }
  writer.removeAll(unmatched(nodes.length, matching).flatMap(groupOf));
}

/** The same for some children of one writable block. Gives the nodes of the new items. */
export function arrangeNodes(
  writer: Writer,
  block: Block,
  old: readonly KdlNode[],
  matching: Matching,
  draftAt: (at: number) => NodeDraft,
  keepsOldOrder = false,
): KdlNode[] {
  const nodeAt = (at: number): KdlNode => toNode(draftAt(at), false);
  const nodes = placeNodes(writer, block, old, matching, nodeAt, keepsOldOrder);
  for (const index of unmatched(old.length, matching)) writer.remove(old[index]!);
  return nodes;
}

/** Reorders the nodes that stay in a block, and puts the others from `nodeAt` among them. */
function placeNodes(
  writer: Writer,
  block: Block,
  old: readonly KdlNode[],
  matching: Matching,
  nodeAt: (at: number) => KdlNode,
  keepsOldOrder = false,
): KdlNode[] {
  const kept = matching.filter((index) => index !== NEW);
  const moved = kept.find((index, at) => at > 0 && index < kept[at - 1]!);
  if (moved !== undefined && !keepsOldOrder) {
    if (!writer.isWritable(block)) writer.refuseReadOnly("cannot be reordered", old[moved]!);
    block.reorder(kept.map((index) => old[index]!));
  }
  const first = old[kept[0] ?? NEW] ?? old.find((node) => parentOf(node) === block);
  let previous: KdlNode | undefined;
  return matching.map((index, at) => {
    if (index !== NEW) return (previous = old[index]!);
    const node = nodeAt(at);
    if (previous) previous.after(node);
    else if (first) first.before(node);
    else block.append(node);
    return (previous = node);
  });
}

/** Elsewhere, an include's path could mean another file, and an override could come too early. */
function checkMove(writer: Writer, group: readonly KdlNode[]): void {
  if (group.length > 1 || writer.layers.hasIncludes(group[0]!))
    writer.refuse(
      "cannot be reordered, as an item that is spread over files would have to move",
      group[0],
    );
}
