import { KdlNode, type KdlEntry, type KdlParent } from "../../document/index.js";
import { readItem } from "../decode/collections.js";
import { isArg, isEntry, isNode, type NodePart } from "../view/parts.js";
import { allSingle, plainCount, writePair } from "../encode/collections.js";
import { sameEntries } from "../encode/compare.js";
import type { EntryDraft } from "../encode/draft.js";
import { writeValue } from "../encode/values.js";
import { absentValue } from "../plan/absent.js";
import type { Plan } from "../plan/plan.js";
import { arrangeEntries, arrangeNodes, plainEntry } from "./edits.js";
import { inOrder, ItemNodes, planAt } from "./item-nodes.js";
import { matchEntries } from "./match.js";
import { NEW } from "./matcher.js";
import type { Patcher } from "./patcher.js";

/** Where the items of a list or the members of a map are. */
export interface Home {
  parent: KdlParent;
  /** The only form that they may take, if there is just one. */
  place: "args" | "props" | "children" | undefined;
  /** The name of every node, where a field or a key gives it. */
  name?: string | undefined;
  /** A further argument would be read as a key. */
  noArgs?: boolean;
  /** Leaves old parts in their old order: the caller sees to that, or they have no one parent. */
  unordered?: boolean;
}

/** Makes the parts of a list or tuple hold its new items. */
export function patchItems(
  patcher: Patcher,
  plan: Plan,
  parts: readonly NodePart[],
  value: unknown,
  home: Home,
): void {
  const items = withoutAbsent(patcher, plan, value as readonly unknown[], parts.length);
  const { parent, place } = home;
  const nodes = parts.filter(isNode);
  const entries = parts.filter(isEntry);
  const plain = plainCount(plan, items);
  const hasEmptyBlock =
    parts.length === 0 &&
    parent instanceof KdlNode &&
    parent.hasBlock &&
    parent.children.length === 0;
  const wantsNodes = (nodes.length > 0 || hasEmptyBlock) && !plan.spec.tag.pairs;
  if (place === "children" || (!place && (wantsNodes || !allSingle(plan, items, plain)))) {
    for (const entry of entries) entry.remove();
    patchNodes(patcher, plan, nodes, items, home);
    return;
  }
  for (const node of nodes) patcher.remove(node);
  patchArgs(patcher, plan, parent as KdlNode, entries.filter(isArg), items.slice(0, plain));
  const props = entries.filter((entry) => entry.key !== undefined);
  if (plan.spec.tag.pairs) patchPairs(patcher, plan, parent as KdlNode, props, items.slice(plain));
}

/** The items of a tuple, without those at its end that were absent and may stay so. */
function withoutAbsent(
  patcher: Patcher,
  plan: Plan,
  items: readonly unknown[],
  written: number,
): readonly unknown[] {
  if (plan.item) return items;
  const last = plan.items.findLastIndex((item, at) => {
    return at < written || !Object.is(items[at], absentValue(item, false, patcher.encoder));
  });
  return items.slice(0, last + 1);
}

function patchArgs(
  patcher: Patcher,
  plan: Plan,
  node: KdlNode,
  given: readonly KdlEntry[],
  items: readonly unknown[],
): void {
  const args = plan.item ? given : given.slice(0, plan.items.length);
  const old = args.map((arg, at) => patcher.oldEntry(planAt(plan, at), arg));
  const cells = items.map((item, at) => writeValue(patcher.encoder, planAt(plan, at), item));
  const matching = plan.item
    ? matchEntries(
        old.map((cell, at) => cell ?? plainEntry(args[at]!)),
        cells,
      )
    : inOrder(args.length, items);
  matching.forEach((index, at) => {
    if (index !== NEW && differs(old[index], cells[at]!))
      patcher.set(planAt(plan, at), args[index]!, cells[at]!);
  });
  arrangeEntries(patcher, node, args, matching, cells);
}

function differs(old: EntryDraft | undefined, cell: EntryDraft): boolean {
  return old === undefined || !sameEntries(old, cell);
}

function patchPairs(
  patcher: Patcher,
  plan: Plan,
  node: KdlNode,
  props: readonly KdlEntry[],
  pairs: readonly unknown[],
): void {
  const item = plan.item!;
  const write = (pair: unknown): EntryDraft => writePair(patcher.encoder, item, pair, plan);
  const old = props.map((prop) => {
    return (
      patcher.rewritten(() => readItem(patcher.decoder, item, prop, false), write) ??
      plainEntry(prop)
    );
  });
  const cells = pairs.map(write);
  const matching = matchEntries(old, cells);
  matching.forEach((index, at) => {
    const cell = cells[at]!;
    if (index !== NEW && differs(old[index], cell))
      patcher.set(item, props[index]!.setKey(cell.key!), cell);
  });
  arrangeEntries(patcher, node, props, matching, cells);
}

/** Makes some sibling nodes hold the new items of a list or tuple, and gives those that then do. */
export function patchNodes(
  patcher: Patcher,
  plan: Plan,
  given: readonly KdlNode[],
  items: readonly unknown[],
  { parent, name, unordered }: Home,
): KdlNode[] {
  const nodes = plan.item ? given : given.slice(0, plan.items.length);
  const list = new ItemNodes(patcher, plan, nodes, items, name);
  for (let at = 0; at < items.length; at++) if (list.hasChanged(at)) list.change(at);
  return arrangeNodes(patcher, parent, nodes, list.matching, (at) => list.newDraft(at), !unordered);
}
