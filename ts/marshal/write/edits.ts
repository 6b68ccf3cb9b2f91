import { KdlEntry, KdlNode, type EntryOptions } from "../../document/index.js";
import { sameDrafts, sameEntries } from "../encode/compare.js";
import { NodeDraft, toNode, type EntryDraft } from "../encode/draft.js";
import { isArg, viewOf, type Block, type View } from "../view/parts.js";
import { arrangeNodes } from "./arrange.js";
import { matchDrafts, matchEntries } from "./match.js";
import { NEW, unmatched, type Matching } from "./matcher.js";
import type { Writer } from "./writer.js";

// Edits of a document that need no type.

/** An empty draft for a block: with its name if it is a node. */
export function emptyDraft(block: Block): NodeDraft {
  return block instanceof KdlNode ? new NodeDraft(block.name, 0) : new NodeDraft("", -1);
}

/** Adds an entry to a node, written like its neighbours. */
export function addEntry(node: KdlNode, draft: EntryDraft): KdlEntry {
  const { key, value } = draft;
  if (key !== undefined) return node.setProp(key, value, optionsFor(draft)).entry(key)!;
  node.addArg(value, optionsFor(draft));
  return node.entries.findLast(isArg)!;
}

/** What a draft asks of a value's annotation and spelling. The rest stays as it is, or follows the neighbours. */
export function optionsFor({ type, decimal, multiline }: EntryDraft, old?: KdlEntry): EntryOptions {
  const hasLines = multiline && !old?.spelling.includes("\n");
  return hasLines ? { type, quote: "multiline" } : { type, decimal };
}

/** Adds nodes after a sibling, or else at the end, and gives them. */
export function addNodes(parent: Block, drafts: readonly NodeDraft[], after?: KdlNode): KdlNode[] {
  let previous = after;
  return drafts.map((draft) => {
    const node = toNode(draft, false);
    if (previous) previous.after(node);
    else parent.append(node);
    return (previous = node);
  });
}

/**
 * Changes, removes, reorders and adds entries of a node, so that `old` becomes `drafts`. `oldDrafts`
 * has what each old entry means, if it could be read. By default they are matched by their values.
 */
export function patchEntries(
  node: KdlNode,
  old: readonly KdlEntry[],
  oldDrafts: readonly (EntryDraft | undefined)[],
  drafts: readonly EntryDraft[],
  change: (entry: KdlEntry, draft: EntryDraft, at: number) => void,
  matching: Matching = matchEntries(
    old.map((entry, at) => oldDrafts[at] ?? plainEntry(entry)),
    drafts,
  ),
): void {
  matching.forEach((index, at) => {
    const [before, draft] = [oldDrafts[index], drafts[at]!];
    if (index !== NEW && !(before && sameEntries(before, draft))) change(old[index]!, draft, at);
  });
  const kept = matching.filter((index) => index !== NEW);
  if (kept.some((index, at) => at > 0 && index < kept[at - 1]!))
    node.reorderEntries(kept.map((index) => old[index]!));
  const first = old[kept[0] ?? 0];
  const add = (draft: EntryDraft, previous: KdlEntry | undefined): KdlEntry => {
    const { key, value } = draft;
    const neighbour = previous ?? first;
    if (!neighbour && key === undefined) return addEntry(node, draft);
    const { quote, radix, uppercase, digits } = neighbour?.style ?? {};
    const style = { quote: quote === "bare" ? quote : undefined, radix, uppercase, digits };
    const entry = new KdlEntry(value, { key, ...style, ...optionsFor(draft) });
    if (previous) previous.after(entry);
    else if (first) first.before(entry);
    else node.addEntry(entry);
    return entry;
  };
  let previous: KdlEntry | undefined;
  matching.forEach((index, at) => (previous = old[index] ?? add(drafts[at]!, previous)));
  for (const index of unmatched(old.length, matching)) old[index]!.remove();
}

/** A node's data, with no type to say what it means. */
export function plainDraft(node: KdlNode): NodeDraft {
  const draft = new NodeDraft(node.name, 0);
  draft.copy(node);
  return draft;
}

function plainEntry({ key, value, type, spelling }: KdlEntry): EntryDraft {
  const text = typeof value === "string" ? JSON.stringify(value) : spelling;
  return { key, value, type, decimal: undefined, text };
}

/** Gives a view a draft's parts, and its annotation if it has one, with few edits. Includes are removed. */
export function reshape(writer: Writer, view: View, draft: NodeDraft): void {
  const { block, entries } = view;
  let { children } = view;
  if (view.shares) {
    const plain = new Set(children.filter((child) => !writer.layers.hasIncludes(child)));
    writer.removeAll(block.children.filter((child) => !plain.has(child)));
    ({ children } = block);
  }
  if (block instanceof KdlNode) {
    if (draft.type !== undefined) block.setType(draft.type);
    patchEntries(block, entries.filter(isArg), [], draft.args, overwrite);
    const props = new Map(draft.props.map((prop) => [prop.key!, prop]));
    for (const { key } of entries) if (key !== undefined && !props.has(key)) block.removeProp(key);
    for (const [key, prop] of props) {
      const entry = block.entry(key);
      if (entry) overwrite(entry, prop);
      else addEntry(block, prop);
    }
  }
  const old = children.map(plainDraft);
  const matching = matchDrafts(old, draft.children);
  matching.forEach((index, at) => {
    const [node, fresh] = [children[index], draft.children[at]!];
    if (node && !sameDrafts(old[index]!, fresh))
      reshape(writer, viewOf(node.setName(fresh.name).setType(fresh.type), 0), fresh);
  });
  arrangeNodes(writer, block, children, matching, (at) => draft.children[at]!);
  const emptied = children.length > 0 && draft.children.length === 0;
  if (emptied && block instanceof KdlNode && /\{\s*\}[\s;]*$/.test(block.toString()))
    block.removeBlock();
}

function overwrite(entry: KdlEntry, draft: EntryDraft): void {
  if (!Object.is(entry.value, draft.value)) entry.setValue(draft.value, optionsFor(draft, entry));
  entry.setType(draft.type);
}
