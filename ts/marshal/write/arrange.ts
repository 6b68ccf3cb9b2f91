import type { KdlNode } from "../../document/index.js";
import { longestIncreasingSubsequence } from "../../syntax/sorted.js";
import { toNode, type NodeDraft } from "../encode/draft.js";
import { parentOf, type Block, type NodePart } from "../view/parts.js";
import type { EditableView } from "./editable-view.js";
import { NEW, unmatched, type Matching } from "./matcher.js";
import type { Writer } from "./writer.js";

/** Items of a list that follow one another in one block. */
interface Run {
  /** Absent for the run at the end of the view's home. */
  block: Block | undefined;
  /** The indexes of the old items that were there. */
  old: number[];
  /** The indexes of the new items that are to be there. */
  items: number[];
}

/** Distributes the new items of a list over its blocks, so that as few as possible change blocks. */
export function runsOf(view: EditableView, parts: readonly NodePart[], matching: Matching): Run[] {
  const { writer } = view;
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
    allowedRuns(writer, oldRuns, isWritable, (at) => parts[matching[at]!]!),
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
    const forNew = (until < matching.length ? inTarget : undefined) ?? open.at(-1)!;
    const chosen = index === NEW ? forNew : open[0]!;
    open = open.slice(open.indexOf(chosen));
    runs[chosen]!.items.push(at);
  });
  return runs;
}

/** The old run of each item. An item that has moved past a read-only one must leave its run, and has none. */
function allowedRuns(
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

/** Removes, moves and adds the nodes of a list, to follow a matching. `groups` has each old item's nodes. */
export function arrangeItems(
  view: EditableView,
  groups: readonly (readonly KdlNode[])[],
  matching: Matching,
  draftAt: (at: number) => NodeDraft,
): void {
  const { writer } = view;
  const nodes = groups.map((group) => group[0]!);
  for (const { block, old, items } of runsOf(view, nodes, matching)) {
    const positions = new Map(old.map((index, at) => [index, at]));
    const own = items.map((at) => positions.get(matching[at]!) ?? NEW);
    const nodeAt = (at: number): KdlNode => {
      const index = matching[items[at]!]!;
      if (index === NEW) return toNode(draftAt(items[at]!), false);
      const node = nodes[index]!;
      // Elsewhere, an include's path could mean another file, and an override could come too early.
      if (groups[index]!.length === 1 && !writer.layers.hasIncludes(node)) return node;
      const reason = "cannot be reordered, as an item that is spread over files would have to move";
      return writer.refuse(reason, node);
    };
    const oldNodes = old.map((index) => nodes[index]!);
    if (block || items.length > 0)
      placeNodes(writer, block ?? view.home(true), oldNodes, own, nodeAt);
  }
  writer.removeAll(unmatched(nodes.length, matching).flatMap((index) => groups[index]!));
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

/** Puts the members of each map in order, in the places that they hold, with one edit for them all. */
export function reorderMembers(parent: Block, maps: readonly (readonly KdlNode[])[][]): void {
  if (maps.length === 0) return;
  const order = [...parent.children];
  const position = new Map(order.map((node, at) => [node, at]));
  const byPosition = (a: KdlNode, b: KdlNode): number => position.get(a)! - position.get(b)!;
  for (const members of maps) {
    const sorted = members
      .filter(({ length }) => length > 0)
      .map((own) => own.toSorted(byPosition));
    if (sorted.every((own, at) => at === 0 || byPosition(own[0]!, sorted[at - 1]![0]!) > 0))
      continue;
    const nodes = sorted.flat();
    const places = nodes.map((node) => position.get(node)!).toSorted((a, b) => a - b);
    nodes.forEach((node, at) => position.set((order[places[at]!] = node), places[at]!));
  }
  parent.reorder(order);
}
