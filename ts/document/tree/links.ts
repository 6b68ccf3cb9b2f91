// Changes and walks the lists of the tree. Layout is the caller's concern.
import type {
  BlockData,
  ParentData,
  EntryData,
  ListMember,
  List,
  NodeData,
  PartData,
} from "./model.js";

function connect<T extends ListMember<T>>(
  list: List<T>,
  left: T | undefined,
  right: T | undefined,
) {
  if (left) left.next = right;
  else list.first = right;
  if (right) right.previous = left;
  else list.last = left;
}

function insert<T extends ListMember<T>>(list: List<T>, member: T, next: T | undefined): void {
  connect(list, next ? next.previous : list.last, member);
  connect(list, member, next);
  list.length++;
  list.wrappers = undefined;
  if (list.indexes) for (const index of list.indexes.values()) index.add(member);
}

function remove<T extends ListMember<T>>(list: List<T>, member: T): void {
  if (list.indexes) for (const index of list.indexes.values()) index.delete(member);
  connect(list, member.previous, member.next);
  list.length--;
  list.wrappers = member.previous = member.next = undefined;
}

/** Puts a node into a block before `next`, or last. */
export function link(block: BlockData, node: NodeData, next?: NodeData): void {
  node.list = block;
  insert(block, node, next);
}

/** Takes a node out of its block, if it is in one. */
export function unlink(node: NodeData): void {
  if (node.list) remove(node.list, node);
  node.list = undefined;
}

/** Puts an entry into a node before `next`, or last. */
export function linkEntry(node: NodeData, entry: EntryData, next?: EntryData): void {
  entry.owner = node;
  node.values = undefined;
  insert(node, entry, next);
}

/** Takes an entry out of its node, if it is in one. */
export function unlinkEntry(entry: EntryData): void {
  if (!entry.owner) return;
  remove(entry.owner, entry);
  entry.owner = entry.owner.values = undefined;
}

/** Changes a member's name or key, or whether it is disabled, and keeps look-ups right. */
export function reindex<T>(list: List<T> | undefined, member: T, change: () => void): void {
  list?.indexes?.forEach((index) => index.delete(member));
  change();
  list?.indexes?.forEach((index) => index.add(member));
}

/** A list's members, disabled ones too, in an array that later edits leave alone. */
export function toArray<T extends ListMember<T>>(list: List<T> | undefined): T[] {
  const members: T[] = [];
  for (let member = list?.first; member; member = member.next) members.push(member);
  return members;
}

/**
 * Arrays of public objects are sliced from this one. V8 may learn to allocate an array literal among
 * its old objects, where even a dead one keeps a whole young document alive and triples the time
 * to parse. A slice is always young.
 */
const BLANK: unknown[] = /* @__PURE__ */ Array.from({ length: 32 });

/** A frozen array of the public objects of a list's selected members. It is cached until the list changes. */
export function wrappersOf<T extends ListMember<T>, W extends object>(
  list: List<T>,
  selects: (member: T) => boolean,
  wrap: (member: T) => W,
): readonly W[] {
  if (list.wrappers) return list.wrappers as readonly W[];
  const wrappers = BLANK.slice(0, list.length) as W[];
  let count = 0;
  for (let member = list.first; member; member = member.next) {
    if (selects(member)) wrappers[count++] = wrap(member);
  }
  if (count < wrappers.length) wrappers.length = count;
  return (list.wrappers = Object.freeze(wrappers));
}

/** The node or document that a node is directly in. */
export function parentOf(node: NodeData): ParentData | undefined {
  return node.list && (node.list.owner ?? node.list.root);
}

/** The first enabled node from this one on. */
export function enabledFrom(node: NodeData | undefined): NodeData | undefined {
  while (node?.disabled) node = node.next;
  return node;
}

/** Visits a block's enabled nodes at every depth, parents first, until `visit` returns true. */
export function findNode(
  block: BlockData | undefined,
  visit: (node: NodeData) => boolean | void,
): NodeData | undefined {
  for (let node = enabledFrom(block?.first); node; node = enabledFrom(node.next)) {
    const found = visit(node) ? node : findNode(node.block, visit);
    if (found) return found;
  }
  return undefined;
}

/** Calls `visit` with a node and with every entry and node inside it, disabled ones too. */
export function eachPart(node: NodeData, visit: (part: PartData) => void): void {
  visit(node);
  for (let entry = node.first; entry; entry = entry.next) visit(entry);
  for (let child = node.block?.first; child; child = child.next) eachPart(child, visit);
}
