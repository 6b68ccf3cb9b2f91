import type { KdlNode } from "../document/index.js";
import type { NodePart } from "../marshal/view/parts.js";
import { toNode, type NodeDraft } from "../marshal/encode/draft.js";
import { NEW, type Matching } from "../marshal/write/matcher.js";
import type { Blocks } from "./blocks.js";
import { ownerOf } from "./files.js";
import type { Block } from "./given.js";
import type { Saver } from "./saver.js";
import { longestIncreasingSubsequence } from "../syntax/sorted.js";

/** Items that follow one another in one block. */
export interface Run {
  /** Absent for the run at the end of the block that takes what is new. */
  block: Block | undefined;
  /** The indexes of the old items that were there. */
  old: number[];
  /** The indexes of the new items that are to be there. */
  items: number[];
}

/** Shares the items of a list out among its blocks, so that as few as possible change theirs. */
export function runsOf(
  saver: Saver,
  parts: readonly NodePart[],
  matching: Matching,
  blocks: Blocks,
): Run[] {
  const runs: Run[] = [];
  const runOf = parts.map((part, index) => {
    if (runs.at(-1)?.block !== ownerOf(part))
      runs.push({ block: ownerOf(part), old: [], items: [] });
    runs.at(-1)!.old.push(index);
    return runs.length - 1;
  });
  const lastBlock = runs.at(-1)?.block;
  const fitsAfter =
    !lastBlock || saver.files.fileOf(lastBlock).layer <= (saver.target?.layer ?? Infinity);
  if (fitsAfter && (!lastBlock || lastBlock !== blocks.existingHome(true)))
    runs.push({ block: undefined, old: [], items: [] });
  const isOpen = runs.map(({ block }) => !block || saver.isWritable(block));
  const oldRuns = matching.map((index) => runOf[index]);
  const stays = longestIncreasingSubsequence(
    betweenFixed(saver, oldRuns, isOpen, (at) => parts[matching[at]!]!),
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
    open ??= isOpen.slice(from, to + 1).flatMap((can, offset) => (can ? [from + offset] : []));
    if (open.length === 0)
      saver.refuseReadOnly("has no place for an item beside this one", parts[runs[from]!.old[0]!]!);
    // What is new at the end goes last of all. Anything else stays near the item before it.
    const inTarget = open.find((run) => !runs[run]!.block || saver.isInTarget(runs[run]!.block!));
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

/** The old runs of the items, but for those that have passed a read-only item, which cannot move. */
function betweenFixed(
  saver: Saver,
  oldRuns: readonly (number | undefined)[],
  isOpen: readonly boolean[],
  partAt: (at: number) => NodePart,
): (number | undefined)[] {
  const kept = [...oldRuns];
  let least = 0;
  kept.forEach((run, at) => {
    if (run === undefined) return;
    if (run < least && !isOpen[run]) saver.refuseReadOnly("cannot be reordered", partAt(at));
    if (run < least) kept[at] = undefined;
    else if (!isOpen[run]) least = run;
  });
  let most = Infinity;
  for (let at = kept.length - 1; at >= 0; at--) {
    const run = kept[at];
    if (run !== undefined && run > most) kept[at] = undefined;
    else if (run !== undefined && !isOpen[run]) most = run;
  }
  return kept;
}

/** Adds, removes and moves the nodes of some items. An item is where the first of its nodes is. */
export function arrangeAcross(
  saver: Saver,
  groups: readonly (readonly KdlNode[])[],
  matching: Matching,
  draftAt: (at: number) => NodeDraft,
  blocks: Blocks,
): void {
  const nodes = groups.map((group) => group[0]!);
  for (const { block, old, items } of runsOf(saver, nodes, matching, blocks)) {
    const own = new Set(old);
    const staying = items.map((at) => matching[at]!).filter((index) => own.has(index));
    const moved = staying.find((index, at) => index < (staying[at - 1] ?? -1));
    if (moved !== undefined && !saver.isWritable(block!))
      saver.refuseReadOnly("cannot be reordered", nodes[moved]!);
    if (moved !== undefined) block!.reorder(staying.map((index) => nodes[index]!));
    const first = nodes[staying[0] ?? old.find((index) => ownerOf(nodes[index]!) === block) ?? NEW];
    let previous: KdlNode | undefined;
    for (const at of items) {
      const node = nodes[matching[at]!] ?? toNode(draftAt(at), false);
      if (!own.has(matching[at]!)) {
        checkMove(saver, groups[matching[at]!] ?? []);
        if (previous) previous.after(node);
        else if (first) first.before(node);
        else (block ?? blocks.home(true)).append(node);
      }
      previous = node;
    }
  }
  const kept = new Set(matching);
  saver.remove(groups.filter((_, index) => !kept.has(index)).flat());
}

/** Elsewhere, an include's path could mean another file, and an override could come too early. */
function checkMove(saver: Saver, group: readonly KdlNode[]): void {
  if (group.length > 1 || group.some((node) => saver.files.hasIncludes(node)))
    saver.refuse(
      "cannot be reordered, as an item that is spread over files would have to move",
      group[0],
    );
}
