import { KdlNode, type KdlEntry } from "../../document/index.js";
import { readItem } from "../decode/lists.js";
import { allSingle, plainCount, writePair } from "../encode/collections.js";
import { sameDrafts } from "../encode/compare.js";
import { NodeDraft, type EntryDraft } from "../encode/draft.js";
import { writeValue } from "../encode/values.js";
import { absentValue } from "../plan/absent.js";
import { planAt, type Plan } from "../plan/plan.js";
import { isArg, isEntry, isNode, type NodePart } from "../view/parts.js";
import { arrangeItems, arrangeNodes, runsOf } from "./arrange.js";
import type { Container } from "./editable-view.js";
import { patchEntries } from "./edits.js";
import { ItemNodes } from "./item-nodes.js";
import { matchDrafts } from "./match.js";
import { inOrder, NEW } from "./matcher.js";

/** Makes the parts of a list or tuple hold its new items. */
export function patchItems(
  container: Container,
  plan: Plan,
  parts: readonly NodePart[],
  value: unknown,
): void {
  const { view, place } = container;
  const { writer, node } = view;
  const { encoder } = writer;
  let items = value as readonly unknown[];
  if (!view.isLocal) {
    const allNodes = parts.length > 0 && parts.every(isNode);
    return void (allNodes
      ? patchNodes(container, plan, parts, items)
      : patchRuns(container, plan, parts, items));
  }
  // The items at the end of a tuple that were absent may stay so.
  const isWritten = (item: Plan, at: number): boolean =>
    at < parts.length || !Object.is(items[at], absentValue(item, false, encoder));
  if (!plan.item) items = items.slice(0, plan.items.findLastIndex(isWritten) + 1);
  const nodes = parts.filter(isNode);
  const entries = parts.filter(isEntry);
  const plain = plainCount(plan, items);
  const hasEmptyBlock = parts.length === 0 && node.hasBlock && node.children.length === 0;
  const wantsNodes = (nodes.length > 0 || hasEmptyBlock) && !plan.spec.tag.pairs;
  if (place === "children" || (!place && (wantsNodes || !allSingle(plan, items, plain)))) {
    for (const entry of entries) entry.remove();
    return void patchNodes(container, plan, nodes, items);
  }
  for (const each of nodes) writer.remove(each);

  type Encode = (item: unknown, at: number) => EntryDraft;
  const patch = (old: KdlEntry[], wanted: readonly unknown[], encode: Encode): void => {
    const oldDrafts = old.map((entry, at) => {
      const read = (): unknown => readItem(writer.decoder, planAt(plan, at), entry, false);
      return writer.reencode(read, (item) => encode(item, at));
    });
    const change = (entry: KdlEntry, draft: EntryDraft, at: number): void =>
      writer.setEntry(
        planAt(plan, at),
        isArg(entry) ? entry : (entry as KdlEntry).setKey(draft.key!),
        draft,
      );
    const matching = plan.item ? undefined : inOrder(old.length, wanted);
    patchEntries(node, old, oldDrafts, wanted.map(encode), change, matching);
  };
  const args = entries.filter(isArg).slice(0, plan.item ? undefined : plan.items.length);
  patch(args, items.slice(0, plain), (item, at) => writeValue(encoder, planAt(plan, at), item));
  if (!plan.spec.tag.pairs) return;
  const props = entries.filter(({ key }) => key !== undefined);
  patch(props, items.slice(plain), (pair) => writePair(encoder, plan, pair));
}

/** Makes some nodes hold the new items of a list or tuple. In one block, gives those that then do. */
export function patchNodes(
  container: Container,
  plan: Plan,
  given: readonly KdlNode[],
  items: readonly unknown[],
): KdlNode[] {
  const { view, keepsOldOrder } = container;
  const list = new ItemNodes(container, plan, given, items);
  const { nodes, groups, matching } = list;
  for (let at = 0; at < items.length; at++)
    if (list.hasChanged(at)) view.writer.at([matching[at]!], () => list.change(at));
  const draftAt = (at: number): NodeDraft => list.newDraft(at);
  if (view.isLocal)
    return arrangeNodes(view.writer, view.block, nodes, matching, draftAt, keepsOldOrder);
  arrangeItems(view, groups ?? nodes.map((node) => [node]), matching, draftAt);
  return [];
}

/** Patches a list that spans blocks and has arguments among its items, one block's run at a time. */
function patchRuns(
  { view, place, name }: Container,
  plan: Plan,
  parts: readonly NodePart[],
  items: readonly unknown[],
): void {
  const { writer } = view;
  const item =
    plan.item ??
    writer.refuse("cannot be changed, as it has both arguments and an include", parts[0]);
  const valueNamesNode = name === undefined;
  const write = (held: unknown): NodeDraft => writer.draft(item, held, name ?? "-", valueNamesNode);
  const old = parts.map((part) => {
    const read = (): unknown => readItem(writer.decoder, item, part, valueNamesNode);
    return writer.reencode(read, write) ?? new NodeDraft("", 0);
  });
  const drafts = items.map(write);
  const matching = matchDrafts(old, drafts);
  for (const run of runsOf(view, parts, matching)) {
    const changed = run.old.findIndex((index, n) => {
      const at = run.items[n] ?? NEW;
      return matching[at] !== index || !sameDrafts(old[index]!, drafts[at]!);
    });
    if (changed < 0 && run.old.length === run.items.length) continue;
    const block = run.block ?? view.home(true);
    const own = run.old.map((index) => parts[index]!);
    if (!writer.isWritable(block))
      writer.refuseReadOnly("cannot be changed", own[changed] ?? own[0]!);
    const form = block instanceof KdlNode ? place : "children";
    const wanted = run.items.map((at) => items[at]);
    patchItems({ view: view.narrow(block), place: form, name }, plan, own, wanted);
  }
}
