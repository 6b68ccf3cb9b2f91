import { KdlEntry, KdlNode, type KdlParent } from "../../document/index.js";
import { viewOf, isArg, type View, type NodePart } from "../view/parts.js";
import { sameDrafts } from "../encode/compare.js";
import { NodeDraft, toNode, type EntryDraft } from "../encode/draft.js";
import { matchEntries, matchDrafts } from "./match.js";
import { NEW, type Matching } from "./matcher.js";
import type { Patcher } from "./patcher.js";

// Edits of a document that need no type.

/** Adds a cell to a node, written like its neighbours. */
export function addEntry(node: KdlNode, { key, value, type, decimal }: EntryDraft): KdlEntry {
  if (key !== undefined) return node.setProp(key, value, { type, decimal }).entry(key)!;
  node.addArg(value, { type, decimal });
  return node.entries.findLast(isArg)!;
}

/** Adds nodes after a sibling, or else at the end, and gives them. */
export function addNodes(
  parent: KdlParent,
  drafts: readonly NodeDraft[],
  after?: KdlNode,
): KdlNode[] {
  let previous = after;
  return drafts.map((draft) => {
    const node = toNode(draft, false);
    if (previous) previous.after(node);
    else parent.append(node);
    return (previous = node);
  });
}

/** Removes the parts that are gone, reorders the rest, and has `add` put each new one in. */
function arrange<P extends NodePart>(
  patcher: Patcher,
  old: readonly P[],
  matching: Matching,
  reorder: (parts: P[]) => void,
  add: (at: number, previous: P | undefined, first: P | undefined) => P,
): P[] {
  const kept = matching.filter((index) => index !== NEW);
  const survives = new Uint8Array(old.length);
  for (const index of kept) survives[index] = 1;
  if (kept.some((index, at) => at > 0 && index < kept[at - 1]!))
    reorder(kept.map((index) => old[index]!));
  let previous: P | undefined;
  const first = old[kept[0] ?? 0];
  const parts = matching.map(
    (index, at) => (previous = index === NEW ? add(at, previous, first) : old[index]!),
  );
  old.forEach((part, index) => survives[index] || patcher.remove(part));
  return parts;
}

/** Makes some of a parent's children those of a matching. The new ones come from `draftAt`. */
export function arrangeNodes(
  patcher: Patcher,
  parent: KdlParent,
  old: readonly KdlNode[],
  matching: Matching,
  draftAt: (at: number) => NodeDraft,
  reorders = true,
): KdlNode[] {
  const add = (at: number, previous?: KdlNode, first?: KdlNode): KdlNode => {
    if (previous || !first) return addNodes(parent, [draftAt(at)], previous)[0]!;
    const node = toNode(draftAt(at), false);
    first.before(node);
    return node;
  };
  return arrange(patcher, old, matching, (nodes) => reorders && parent.reorder(nodes), add);
}

/** Makes some of a node's entries those of a matching. The new ones come from `cells`. */
export function arrangeEntries(
  patcher: Patcher,
  node: KdlNode,
  old: readonly KdlEntry[],
  matching: Matching,
  cells: readonly EntryDraft[],
): void {
  const add = (at: number, previous?: KdlEntry, first?: KdlEntry): KdlEntry => {
    const { key, value, type, decimal } = cells[at]!;
    const neighbour = previous ?? first;
    if (!neighbour && key === undefined) return addEntry(node, cells[at]!);
    const { quote, radix, uppercase, digits } = neighbour?.style ?? {};
    const style = {
      quote: quote === "bare" ? quote : undefined,
      radix,
      uppercase,
      digits,
      decimal,
    };
    const entry = new KdlEntry(value, { key, type, ...style });
    if (previous) previous.after(entry);
    else if (first) first.before(entry);
    else node.addEntry(entry);
    return entry;
  };
  arrange(patcher, old, matching, (entries) => node.reorderEntries(entries), add);
}

/** A node's data, with no type to say what it means. */
export function plainDraft(node: KdlNode): NodeDraft {
  const draft = new NodeDraft(node.name, 0);
  draft.copy(node);
  return draft;
}

/** An entry's data, likewise. */
export function plainEntry({ key, value, type, spelling }: KdlEntry): EntryDraft {
  return {
    key,
    value,
    type,
    decimal: undefined,
    text: typeof value === "string" ? JSON.stringify(value) : spelling,
  };
}

/** Gives a body exactly the parts of a draft, with as few edits as will do. */
export function reshape(
  patcher: Patcher,
  { block, entries, children }: View,
  draft: NodeDraft,
): void {
  if (block instanceof KdlNode) {
    const args = entries.filter(isArg);
    const matching = matchEntries(args.map(plainEntry), draft.args);
    matching.forEach((index, at) => index === NEW || overwrite(args[index]!, draft.args[at]!));
    arrangeEntries(patcher, block, args, matching, draft.args);
    const props = new Map(draft.props.map((cell) => [cell.key!, cell]));
    for (const { key } of entries) if (key !== undefined && !props.has(key)) block.removeProp(key);
    for (const [key, cell] of props) {
      const entry = block.entry(key);
      if (entry) overwrite(entry, cell);
      else addEntry(block, cell);
    }
  }
  const old = children.map(plainDraft);
  const matching = matchDrafts(old, draft.children);
  matching.forEach((index, at) => {
    const [node, fresh] = [children[index], draft.children[at]!];
    if (node && !sameDrafts(old[index]!, fresh))
      reshape(patcher, viewOf(node.setName(fresh.name).setType(fresh.type), 0), fresh);
  });
  arrangeNodes(patcher, block, children, matching, (at) => draft.children[at]!);
  const emptied = children.length > 0 && draft.children.length === 0;
  if (emptied && block instanceof KdlNode && /\{\s*\}[\s;]*$/.test(block.toString()))
    block.removeBlock();
}

function overwrite(entry: KdlEntry, { value, type, decimal }: EntryDraft): void {
  if (!Object.is(entry.value, value)) entry.setValue(value, { decimal });
  entry.setType(type);
}
