import type { Block, Item, Namesakes } from "./model.js";

/** A search that passes this many siblings builds an index of their names. */
const SHORT_SEARCH = 32;

/** Puts an item into a block's list before `next`, or last. Layout is the caller's concern. */
export function link(block: Block, item: Item, next?: Item): void {
  const previous = next ? next.previous : block.last;
  item.list = block;
  item.previous = previous;
  item.next = next;
  if (previous) previous.next = item;
  else block.first = item;
  if (next) next.previous = item;
  else block.last = item;
  remember(item);
}

/** Takes an item out of its list. Layout is the caller's concern. */
export function unlink(item: Item): void {
  const { list, previous, next } = item;
  if (!list) return;
  forget(item);
  if (previous) previous.next = next;
  else list.first = next;
  if (next) next.previous = previous;
  else list.last = previous;
  item.list = item.previous = item.next = undefined;
}

/** Changes an item's name, or whether it is disabled, and keeps look-ups right. */
export function relist(item: Item, change: () => void): void {
  const nodes = item.list?.nodes;
  const { dash } = item;
  forget(item);
  change();
  remember(item);
  if (item.list && item.dash === dash) item.list.nodes = nodes;
}

function remember(item: Item): void {
  if (!item.list) return;
  item.list.nodes = undefined;
  if (item.list.names) count(item.list.names, item, item.next === undefined);
}

function count(names: Map<string, Namesakes>, item: Item, isLast: boolean): void {
  if (item.dash !== "") return;
  const namesakes = names.get(item.name);
  if (!namesakes) {
    names.set(item.name, { count: 1, first: item });
    return;
  }
  namesakes.count++;
  if (!isLast) namesakes.first = undefined;
}

function forget(item: Item): void {
  if (!item.list) return;
  item.list.nodes = undefined;
  const { names } = item.list;
  const namesakes = item.dash === "" ? names?.get(item.name) : undefined;
  if (!names || !namesakes) return;
  if (--namesakes.count === 0) names.delete(item.name);
  else if (namesakes.first === item) namesakes.first = nextNamed(item);
}

function nextNamed({ name, next }: Item): Item | undefined {
  while (next && (next.name !== name || next.dash !== "")) next = next.next;
  return next;
}

/** The first enabled item of a name. Repeated look-ups in a long list take constant time. */
export function firstNamed(block: Block, name: string): Item | undefined {
  const namesakes = block.names?.get(name);
  if (block.names && (!namesakes || namesakes.first)) return namesakes?.first;
  let passed = 0;
  let item = block.first;
  for (; item && (item.name !== name || item.dash !== ""); item = item.next) passed++;
  if (namesakes) namesakes.first = item;
  else if (passed > SHORT_SEARCH) {
    block.names = new Map();
    for (let each = block.first; each; each = each.next) count(block.names, each, true);
  }
  return item;
}

/** The first enabled item from this one on. */
export function enabledFrom(item: Item | undefined): Item | undefined {
  while (item && item.dash !== "") item = item.next;
  return item;
}

/** A block's items, disabled ones too, in an array that later edits leave alone. */
export function itemsOf(block: Block | undefined): Item[] {
  const items: Item[] = [];
  for (let item = block?.first; item; item = item.next) items.push(item);
  return items;
}

/** Visits a block's enabled items at every depth, parents first, until `visit` returns true. */
export function search(
  block: Block | undefined,
  visit: (item: Item) => boolean | void,
): Item | undefined {
  for (let item = enabledFrom(block?.first); item; item = enabledFrom(item.next)) {
    const found = visit(item) ? item : search(item.block, visit);
    if (found) return found;
  }
  return undefined;
}
