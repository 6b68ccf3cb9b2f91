import type { NodeData, EntryData, EntryIndex } from "./model.js";

/** Puts an entry into a node's list before `next`, or last. Layout is the caller's concern. */
export function linkEntry(node: NodeData, entry: EntryData, next?: EntryData): void {
  const previous = next ? next.previous : node.lastEntry;
  entry.owner = node;
  entry.previous = previous;
  entry.next = next;
  if (previous) previous.next = entry;
  else node.firstEntry = entry;
  if (next) next.previous = entry;
  else node.lastEntry = entry;
  node.views = undefined;
  if (node.index) addToIndex(node, node.index, entry);
}

function addToIndex(node: NodeData, index: EntryIndex, entry: EntryData): void {
  if (entry.key === undefined) {
    let before = entry.previous;
    while (before && before.key !== undefined) before = before.previous;
    index.args.splice(before ? positionOf(index.args, before) + 1 : 0, 0, entry);
    return;
  }
  const group = index.props.get(entry.key);
  if (!group) index.props.set(entry.key, [entry]);
  else if (!entry.next) group.push(entry);
  else node.index = undefined;
}

/** Searches from both ends, where most edits are. */
function positionOf(entries: readonly EntryData[], entry: EntryData): number {
  for (let low = 0, high = entries.length - 1; ; low++, high--) {
    if (entries[high] === entry) return high;
    if (entries[low] === entry) return low;
  }
}

/** Takes an entry out of its list. Layout is the caller's concern. */
export function unlinkEntry(entry: EntryData): void {
  const { owner, previous, next } = entry;
  if (!owner) return;
  if (previous) previous.next = next;
  else owner.firstEntry = next;
  if (next) next.previous = previous;
  else owner.lastEntry = previous;
  entry.owner = entry.previous = entry.next = undefined;
  owner.views = undefined;
  const { index } = owner;
  if (!index) return;
  const entries = entry.key === undefined ? index.args : index.props.get(entry.key)!;
  const at = positionOf(entries, entry);
  if (at === 0) entries.shift();
  else entries.splice(at, 1);
  if (entry.key !== undefined && entries.length === 0) index.props.delete(entry.key);
}

/** Drops the index if finding this argument in it would take a search. */
export function releaseIndex(entry: EntryData): void {
  const args = entry.key === undefined ? entry.owner?.index?.args : undefined;
  if (args && entry !== args[0] && entry !== args.at(-1)) entry.owner!.index = undefined;
}

/** The index of a node's entries, which is built on first use and then kept up to date. */
export function indexOf(node: NodeData): EntryIndex {
  if (node.index) return node.index;
  const index: EntryIndex = { args: [], props: new Map() };
  for (let entry = node.firstEntry; entry; entry = entry.next) {
    if (entry.key === undefined) index.args.push(entry);
    else if (index.props.has(entry.key)) index.props.get(entry.key)!.push(entry);
    else index.props.set(entry.key, [entry]);
  }
  return (node.index = index);
}

/** Most nodes have so few entries that a search costs less than an index. */
function isShort(node: NodeData): boolean {
  if (node.index) return false;
  let entry = node.firstEntry;
  for (let passed = 0; entry && passed < 16; passed++) entry = entry.next;
  return entry === undefined;
}

/** The argument at a position, or the property that decides a key's value. */
export function entryAt(node: NodeData, key: number | string): EntryData | undefined {
  if (!isShort(node)) {
    const index = indexOf(node);
    return typeof key === "number" ? index.args[key] : index.props.get(key)?.at(-1);
  }
  if (typeof key === "number") {
    let position = 0;
    for (let entry = node.firstEntry; entry; entry = entry.next) {
      if (entry.key === undefined && position++ === key) return entry;
    }
  } else if (typeof key === "string") {
    for (let entry = node.lastEntry; entry; entry = entry.previous)
      if (entry.key === key) return entry;
  }
  return undefined;
}

/** A node's entries, in an array that later edits leave alone. */
export function entriesOf(node: NodeData): EntryData[] {
  const entries: EntryData[] = [];
  for (let entry = node.firstEntry; entry; entry = entry.next) entries.push(entry);
  return entries;
}
