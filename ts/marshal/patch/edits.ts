import { KdlEntry, KdlNode, type KdlParent } from "../../document/index.js";
import { bodyOf, isArg, isEntry, type Body, type NodePart } from "../decode/parts.js";
import { NodeDraft, sameDrafts, toNode, type Cell } from "../encode/draft.js";
import { matchCells, matchDrafts, NEW, type Matching } from "./match.js";

// Edits of a document that need no type.

/** Removes a part. A property takes along those of its key that it overrode. */
export function removePart(part: NodePart): void {
  if (isEntry(part) && part.key !== undefined) part.node?.removeProp(part.key);
  else part.remove();
}

/** Adds a cell to a node, written like its neighbours. */
export function addCell(node: KdlNode, { key, value, type, decimal }: Cell): KdlEntry {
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
  old: readonly P[],
  matching: Matching,
  reorder: (parts: P[]) => void,
  add: (at: number, previous: P | undefined, first: P | undefined) => P,
): P[] {
  const kept = matching.filter((index) => index !== NEW);
  const survivors = new Set(kept);
  if (kept.some((index, at) => at > 0 && index < kept[at - 1]!))
    reorder(kept.map((index) => old[index]!));
  let previous: P | undefined;
  const first = old[kept[0] ?? 0];
  const parts = matching.map(
    (index, at) => (previous = index === NEW ? add(at, previous, first) : old[index]!),
  );
  old.forEach((part, index) => survivors.has(index) || part.remove());
  return parts;
}

/** Makes some of a parent's children those of a matching. The new ones come from `drafts`. */
export function arrangeNodes(
  parent: KdlParent,
  old: readonly KdlNode[],
  matching: Matching,
  drafts: readonly NodeDraft[],
  reorders = true,
): KdlNode[] {
  const add = (at: number, previous?: KdlNode, first?: KdlNode): KdlNode => {
    if (previous || !first) return addNodes(parent, [drafts[at]!], previous)[0]!;
    const node = toNode(drafts[at]!, false);
    first.before(node);
    return node;
  };
  return arrange(old, matching, (nodes) => reorders && parent.reorder(nodes), add);
}

/** Makes some of a node's entries those of a matching. The new ones come from `cells`. */
export function arrangeEntries(
  node: KdlNode,
  old: readonly KdlEntry[],
  matching: Matching,
  cells: readonly Cell[],
): void {
  const add = (at: number, previous?: KdlEntry, first?: KdlEntry): KdlEntry => {
    const { key, value, type, decimal } = cells[at]!;
    const neighbour = previous ?? first;
    if (!neighbour && key === undefined) return addCell(node, cells[at]!);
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
  arrange(old, matching, (entries) => node.reorderEntries(entries), add);
}

/** A node's data, with no type to say what it means. */
export function plainDraft(node: KdlNode): NodeDraft {
  const draft = new NodeDraft(node.name, 0);
  draft.copy(node);
  return draft;
}

/** An entry's data, likewise. */
export function plainCell({ key, value, type, spelling }: KdlEntry): Cell {
  return {
    key,
    value,
    type,
    decimal: undefined,
    text: typeof value === "string" ? JSON.stringify(value) : spelling,
  };
}

/** Gives a body exactly the parts of a draft, with as few edits as will do. */
export function reshape({ owner, entries, children }: Body, draft: NodeDraft): void {
  if (owner instanceof KdlNode) {
    const args = entries.filter(isArg);
    const matching = matchCells(args.map(plainCell), draft.args);
    matching.forEach((index, at) => index === NEW || overwrite(args[index]!, draft.args[at]!));
    arrangeEntries(owner, args, matching, draft.args);
    const props = new Map(draft.props.map((cell) => [cell.key!, cell]));
    for (const { key } of entries) if (key !== undefined && !props.has(key)) owner.removeProp(key);
    for (const [key, cell] of props) {
      const entry = owner.entry(key);
      if (entry) overwrite(entry, cell);
      else addCell(owner, cell);
    }
  }
  const old = children.map(plainDraft);
  const matching = matchDrafts(old, draft.children);
  matching.forEach((index, at) => {
    const [node, fresh] = [children[index], draft.children[at]!];
    if (node && !sameDrafts(old[index]!, fresh))
      reshape(bodyOf(node.setName(fresh.name).setType(fresh.type), 0), fresh);
  });
  arrangeNodes(owner, children, matching, draft.children);
  const emptied = children.length > 0 && draft.children.length === 0;
  if (emptied && owner instanceof KdlNode && /\{\s*\}[\s;]*$/.test(owner.toString()))
    owner.removeBlock();
}

function overwrite(entry: KdlEntry, { value, type, decimal }: Cell): void {
  if (!Object.is(entry.value, value)) entry.setValue(value, { decimal });
  entry.setType(type);
}
