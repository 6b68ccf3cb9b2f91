import { KdlNode, type KdlEntry } from "../../document/index.js";
import { readItem } from "../decode/lists.js";
import { allSingle, plainCount, writePair } from "../encode/collections.js";
import { sameDrafts, sameEntries } from "../encode/compare.js";
import { NodeDraft, type EntryDraft } from "../encode/draft.js";
import { writeValue } from "../encode/values.js";
import { absentValue } from "../plan/absent.js";
import type { Plan } from "../plan/plan.js";
import { isArg, isEntry, isNode, type NodePart } from "../view/parts.js";
import { arrangeItems, arrangeNodes, runsOf } from "./arrange.js";
import type { EditableView } from "./editable-view.js";
import { arrangeEntries, plainEntry } from "./edits.js";
import { inOrder, ItemNodes, planAt } from "./item-nodes.js";
import { matchDrafts, matchEntries } from "./match.js";
import { NEW } from "./matcher.js";
import type { Writer } from "./writer.js";

/** Where the items of a list or the members of a map are. */
export interface Container {
  view: EditableView;
  /** The only form that they may take, if there is just one. */
  place: "args" | "props" | "children" | undefined;
  /** The name of every node, where a field or a key gives it. */
  name?: string | undefined;
  /** Set where a further argument would be read as a key. */
  noArgs?: boolean;
  /** Set where the caller reorders the parts, or they have no single parent. */
  keepsOldOrder?: boolean;
}

/** Makes the parts of a list or tuple hold its new items. */
export function patchItems(
  writer: Writer,
  plan: Plan,
  parts: readonly NodePart[],
  value: unknown,
  container: Container,
): void {
  const { view, place } = container;
  if (!view.isLocal) {
    const allNodes = parts.length > 0 && parts.every(isNode);
    if (allNodes) return void patchNodes(writer, plan, parts, value as unknown[], container);
    return patchRuns(writer, plan, parts, value as unknown[], container);
  }
  const items = withoutAbsent(writer, plan, value as readonly unknown[], parts.length);
  const parent = view.block;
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
    patchNodes(writer, plan, nodes, items, container);
    return;
  }
  for (const node of nodes) writer.remove(node);
  patchArgItems(writer, plan, parent as KdlNode, entries.filter(isArg), items.slice(0, plain));
  const props = entries.filter((entry) => entry.key !== undefined);
  if (plan.spec.tag.pairs) patchPairs(writer, plan, parent as KdlNode, props, items.slice(plain));
}

/** The items of a tuple, without those at its end that were absent and may stay so. */
function withoutAbsent(
  writer: Writer,
  plan: Plan,
  items: readonly unknown[],
  written: number,
): readonly unknown[] {
  if (plan.item) return items;
  const last = plan.items.findLastIndex((item, at) => {
    return at < written || !Object.is(items[at], absentValue(item, false, writer.encoder));
  });
  return items.slice(0, last + 1);
}

function patchArgItems(
  writer: Writer,
  plan: Plan,
  node: KdlNode,
  given: readonly KdlEntry[],
  items: readonly unknown[],
): void {
  const args = plan.item ? given : given.slice(0, plan.items.length);
  const old = args.map((arg, at) => writer.oldEntry(planAt(plan, at), arg));
  const drafts = items.map((item, at) => writeValue(writer.encoder, planAt(plan, at), item));
  const matching = plan.item
    ? matchEntries(
        old.map((draft, at) => draft ?? plainEntry(args[at]!)),
        drafts,
      )
    : inOrder(args.length, items);
  matching.forEach((index, at) => {
    if (index !== NEW && differs(old[index], drafts[at]!))
      writer.setEntry(planAt(plan, at), args[index]!, drafts[at]!);
  });
  arrangeEntries(writer, node, args, matching, drafts);
}

function differs(old: EntryDraft | undefined, draft: EntryDraft): boolean {
  return old === undefined || !sameEntries(old, draft);
}

function patchPairs(
  writer: Writer,
  plan: Plan,
  node: KdlNode,
  props: readonly KdlEntry[],
  pairs: readonly unknown[],
): void {
  const item = plan.item!;
  const write = (pair: unknown): EntryDraft => writePair(writer.encoder, item, pair, plan);
  const old = props.map((prop) => {
    return (
      writer.reencode(() => readItem(writer.decoder, item, prop, false), write) ?? plainEntry(prop)
    );
  });
  const drafts = pairs.map(write);
  const matching = matchEntries(old, drafts);
  matching.forEach((index, at) => {
    const draft = drafts[at]!;
    if (index !== NEW && differs(old[index], draft))
      writer.setEntry(item, props[index]!.setKey(draft.key!), draft);
  });
  arrangeEntries(writer, node, props, matching, drafts);
}

/** Makes some nodes hold the new items of a list or tuple. In one block, gives those that then do. */
export function patchNodes(
  writer: Writer,
  plan: Plan,
  given: readonly KdlNode[],
  items: readonly unknown[],
  container: Container,
): KdlNode[] {
  const { view, keepsOldOrder } = container;
  const list = new ItemNodes(writer, plan, given, items, container);
  const { nodes, groups, matching } = list;
  for (let at = 0; at < items.length; at++)
    if (list.hasChanged(at)) writer.at([matching[at]!], () => list.change(at));
  const draftAt = (at: number): NodeDraft => list.newDraft(at);
  if (view.isLocal)
    return arrangeNodes(writer, view.block, nodes, matching, draftAt, keepsOldOrder);
  arrangeItems(writer, view, groups?.map((group) => group[0]!) ?? nodes, groups, matching, draftAt);
  return [];
}

/** Patches a list that spans blocks and has arguments among its items, one block's run at a time. */
function patchRuns(
  writer: Writer,
  plan: Plan,
  parts: readonly NodePart[],
  items: readonly unknown[],
  { view, place, name }: Container,
): void {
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
  for (const run of runsOf(writer, view, parts, matching)) {
    const changed = run.old.findIndex((index, n) => {
      const at = run.items[n] ?? NEW;
      return matching[at] !== index || !sameDrafts(old[index]!, drafts[at]!);
    });
    if (changed < 0 && run.old.length === run.items.length) continue;
    const block = run.block ?? view.home(true);
    const own = run.old.map((index) => parts[index]!);
    if (!writer.isWritable(block))
      writer.refuseReadOnly("cannot be changed", own[changed] ?? own[0]!);
    const container = {
      view: view.narrow(block),
      place: block instanceof KdlNode ? place : "children",
      name,
    } as const;
    patchItems(
      writer,
      plan,
      own,
      run.items.map((at) => items[at]),
      container,
    );
  }
}
