import { KdlNode } from "../document/index.js";
import { readItem } from "../marshal/decode/collections.js";
import { isArg, isEntry, isNode, partsOf, viewOf, type NodePart } from "../marshal/view/parts.js";
import { sameDrafts } from "../marshal/encode/compare.js";
import { NodeDraft } from "../marshal/encode/draft.js";
import { addNodes } from "../marshal/write/edits.js";
import { ItemNodes, planAt } from "../marshal/write/item-nodes.js";
import { patchItems, type Home } from "../marshal/write/lists.js";
import { matchDrafts } from "../marshal/write/match.js";
import { NEW } from "../marshal/write/matcher.js";
import type { Plan } from "../marshal/plan/plan.js";
import { arrangeAcross, runsOf } from "./arrange.js";
import type { Blocks } from "./blocks.js";
import { merges } from "./given.js";
import { saveSpread } from "./save-values.js";
import type { Saver } from "./saver.js";

/** Where the items of a list or the members of a map are. */
export interface Where extends Pick<Home, "place" | "name"> {
  blocks: Blocks;
}

const BY_KEY =
  'To let a later file override an item, give the list a `key` and `.merge("by-key")`.';

/** Makes the parts of a joined list hold its new items. */
export function saveItems(
  saver: Saver,
  plan: Plan,
  parts: readonly NodePart[],
  value: unknown,
  where: Where,
): void {
  const { patcher, merger } = saver;
  const items = value as readonly unknown[];
  const hasEntries = parts.length === 0 || !parts.every(isNode);
  if (hasEntries && !plan.item)
    saver.refuse("cannot be changed, as it has both arguments and an include", parts[0]);
  if (hasEntries) return saveRuns(saver, plan, parts, items, where);
  const valueNamesNode = where.name === undefined;
  const groups = merger.itemGroups(plan, parts, valueNamesNode) as KdlNode[][];
  const merged = groups.map(
    (group, index) => merger.value(planAt(plan, index), group, 0, valueNamesNode) as KdlNode,
  );
  const list = new ItemNodes(patcher, plan, merged, items, where.name);
  const changed = [...items.keys()].filter((at) => list.hasChanged(at));
  for (const at of changed) {
    saver.at(list.matching[at], () => {
      const item = planAt(plan, at);
      const group = groups[list.matching[at]!]!;
      if (!saver.isWritable(group.at(-1)!)) {
        if (plan.spec.merge !== "by-key")
          saver.refuseReadOnly("cannot be changed", group.at(-1)!, BY_KEY);
        saver.checkOverride(group.at(-1)!);
        const stub = merges(item) && keyOnly(saver, plan, group.at(-1)!, valueNamesNode);
        if (!stub) return void addNodes(where.blocks.home(true), [list.newDraft(at)]);
        where.blocks.home(true).append(stub);
        group.push(stub);
      }
      const given = { plan: item, parts: group, keyArgCount: 0, valueNamesNode, outer: undefined };
      if (!saveSpread(saver, given, items[at])) list.change(at, group.at(-1)!);
    });
  }
  arrangeAcross(saver, groups, list.matching, (at) => list.newDraft(at), where.blocks);
}

/** A node with no more of an item than says which one it is, if that is its arguments and one part. */
function keyOnly(
  { merger }: Saver,
  plan: Plan,
  node: KdlNode,
  valueNamesNode: boolean,
): KdlNode | undefined {
  const key = merger.keyOf(plan, node, valueNamesNode);
  const args = node.entries.filter(isArg);
  const others = partsOf(viewOf(node, 0)).filter((part) => !isArg(part));
  for (const parts of [[], args.slice(0, 1), args, ...others.map((part) => [part])]) {
    const stub = new KdlNode(node.name, { type: node.type });
    for (const part of parts) {
      if (isEntry(part)) stub.addEntry(part.clone());
      else stub.append(part.clone().clearFormat());
    }
    if (merger.keyOf(plan, stub, valueNamesNode) === key) return stub;
  }
  return undefined;
}

/** Saves a list that has arguments among its items, by writing back each block's share of it. */
function saveRuns(
  saver: Saver,
  plan: Plan,
  parts: readonly NodePart[],
  items: readonly unknown[],
  { blocks, place, name }: Where,
): void {
  const { patcher } = saver;
  const write = (item: unknown): NodeDraft =>
    patcher.draft(plan.item!, item, name ?? "-", name === undefined);
  const old = parts.map((part) => {
    const read = (): unknown => readItem(patcher.decoder, plan.item!, part, name === undefined);
    return patcher.rewritten(read, write) ?? new NodeDraft("", 0);
  });
  const drafts = items.map(write);
  const matching = matchDrafts(old, drafts);
  for (const run of runsOf(saver, parts, matching, blocks)) {
    const differs = run.old.findIndex((index, n) => {
      const at = run.items[n] ?? NEW;
      return matching[at] !== index || !sameDrafts(old[index]!, drafts[at]!);
    });
    if (differs < 0 && run.old.length === run.items.length) continue;
    const parent = run.block ?? blocks.home(true);
    const own = run.old.map((index) => parts[index]!);
    if (!saver.isWritable(parent))
      saver.refuseReadOnly("cannot be changed", own[differs] ?? own[0]!);
    const share = run.items.map((at) => items[at]);
    patchItems(patcher, plan, own, share, {
      parent,
      place: parent instanceof KdlNode ? place : "children",
      name,
    });
  }
}
