import type { Block, NodeData, NameGroup } from "./model.js";

/** A search that passes this many siblings builds an index of their names. */
const SHORT_SEARCH = 32;

/** Puts a node into a block's list before `next`, or last. Layout is the caller's concern. */
export function link(block: Block, node: NodeData, next?: NodeData): void {
  const previous = next ? next.previous : block.last;
  node.list = block;
  node.previous = previous;
  node.next = next;
  if (previous) previous.next = node;
  else block.first = node;
  if (next) next.previous = node;
  else block.last = node;
  remember(node);
}

/** Takes a node out of its list. Layout is the caller's concern. */
export function unlink(node: NodeData): void {
  const { list, previous, next } = node;
  if (!list) return;
  forget(node);
  if (previous) previous.next = next;
  else list.first = next;
  if (next) next.previous = previous;
  else list.last = previous;
  node.list = node.previous = node.next = undefined;
}

/** Changes a node's name, or whether it is disabled, and keeps look-ups right. */
export function reindex(node: NodeData, change: () => void): void {
  const wrappers = node.list?.nodes;
  const { slashdash } = node;
  forget(node);
  change();
  remember(node);
  if (node.list && node.slashdash === slashdash) node.list.nodes = wrappers;
}

function remember(node: NodeData): void {
  if (!node.list) return;
  node.list.nodes = undefined;
  if (node.list.names) count(node.list.names, node, node.next === undefined);
}

function count(names: Map<string, NameGroup>, node: NodeData, isLast: boolean): void {
  if (node.disabled) return;
  const group = names.get(node.name);
  if (!group) {
    names.set(node.name, { count: 1, first: node });
    return;
  }
  group.count++;
  if (!isLast) group.first = undefined;
}

function forget(node: NodeData): void {
  if (!node.list) return;
  node.list.nodes = undefined;
  const { names } = node.list;
  const group = !node.disabled ? names?.get(node.name) : undefined;
  if (!names || !group) return;
  if (--group.count === 0) names.delete(node.name);
  else if (group.first === node) group.first = nextNamed(node);
}

function nextNamed({ name, next }: NodeData): NodeData | undefined {
  while (next && (next.name !== name || next.disabled)) next = next.next;
  return next;
}

/** The first enabled node of a name. Repeated look-ups in a long list take constant time. */
export function firstNamed(block: Block, name: string): NodeData | undefined {
  const group = block.names?.get(name);
  if (block.names && (!group || group.first)) return group?.first;
  let passed = 0;
  let node = block.first;
  for (; node && (node.name !== name || node.disabled); node = node.next) passed++;
  if (group) group.first = node;
  else if (passed > SHORT_SEARCH) {
    block.names = new Map();
    for (let each = block.first; each; each = each.next) count(block.names, each, true);
  }
  return node;
}

/** The first enabled node from this one on. */
export function enabledFrom(node: NodeData | undefined): NodeData | undefined {
  while (node && node.disabled) node = node.next;
  return node;
}

/** A block's nodes, disabled ones too, in an array that later edits leave alone. */
export function nodesIn(block: Block | undefined): NodeData[] {
  const nodes: NodeData[] = [];
  for (let node = block?.first; node; node = node.next) nodes.push(node);
  return nodes;
}

/** Visits a block's enabled nodes at every depth, parents first, until `visit` returns true. */
export function search(
  block: Block | undefined,
  visit: (node: NodeData) => boolean | void,
): NodeData | undefined {
  for (let node = enabledFrom(block?.first); node; node = enabledFrom(node.next)) {
    const found = visit(node) ? node : search(node.block, visit);
    if (found) return found;
  }
  return undefined;
}
