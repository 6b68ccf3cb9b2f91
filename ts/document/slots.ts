import type { Item, Slot, SlotIndex } from "./model.js";

/** Puts a slot into an item's list before `next`, or last. Layout is the caller's concern. */
export function linkSlot(item: Item, slot: Slot, next?: Slot): void {
  const previous = next ? next.previous : item.lastSlot;
  slot.owner = item;
  slot.previous = previous;
  slot.next = next;
  if (previous) previous.next = slot;
  else item.firstSlot = slot;
  if (next) next.previous = slot;
  else item.lastSlot = slot;
  item.views = undefined;
  if (item.index) addToIndex(item, item.index, slot);
}

function addToIndex(item: Item, index: SlotIndex, slot: Slot): void {
  if (slot.key === undefined) {
    let before = slot.previous;
    while (before && before.key !== undefined) before = before.previous;
    index.args.splice(before ? positionOf(index.args, before) + 1 : 0, 0, slot);
    return;
  }
  const namesakes = index.props.get(slot.key);
  if (!namesakes) index.props.set(slot.key, [slot]);
  else if (!slot.next) namesakes.push(slot);
  else item.index = undefined;
}

/** Searches from both ends, where most edits are. */
function positionOf(slots: readonly Slot[], slot: Slot): number {
  for (let low = 0, high = slots.length - 1; ; low++, high--) {
    if (slots[high] === slot) return high;
    if (slots[low] === slot) return low;
  }
}

/** Takes a slot out of its list. Layout is the caller's concern. */
export function unlinkSlot(slot: Slot): void {
  const { owner, previous, next } = slot;
  if (!owner) return;
  if (previous) previous.next = next;
  else owner.firstSlot = next;
  if (next) next.previous = previous;
  else owner.lastSlot = previous;
  slot.owner = slot.previous = slot.next = undefined;
  owner.views = undefined;
  const { index } = owner;
  if (!index) return;
  const slots = slot.key === undefined ? index.args : index.props.get(slot.key)!;
  const at = positionOf(slots, slot);
  if (at === 0) slots.shift();
  else slots.splice(at, 1);
  if (slot.key !== undefined && slots.length === 0) index.props.delete(slot.key);
}

/** Drops the index if finding this argument in it would take a search. */
export function releaseIndex(slot: Slot): void {
  const args = slot.key === undefined ? slot.owner?.index?.args : undefined;
  if (args && slot !== args[0] && slot !== args.at(-1)) slot.owner!.index = undefined;
}

/** The index of an item's entries, which is built on first use and then kept up to date. */
export function indexOf(item: Item): SlotIndex {
  if (item.index) return item.index;
  const index: SlotIndex = { args: [], props: new Map() };
  for (let slot = item.firstSlot; slot; slot = slot.next) {
    if (slot.key === undefined) index.args.push(slot);
    else if (index.props.has(slot.key)) index.props.get(slot.key)!.push(slot);
    else index.props.set(slot.key, [slot]);
  }
  return (item.index = index);
}

/** Most nodes have so few entries that a search costs less than an index. */
function isShort(item: Item): boolean {
  if (item.index) return false;
  let slot = item.firstSlot;
  for (let passed = 0; slot && passed < 16; passed++) slot = slot.next;
  return slot === undefined;
}

/** The argument at a position, or the property that decides a key's value. */
export function slotAt(item: Item, key: number | string): Slot | undefined {
  if (!isShort(item)) {
    const index = indexOf(item);
    return typeof key === "number" ? index.args[key] : index.props.get(key)?.at(-1);
  }
  if (typeof key === "number") {
    let position = 0;
    for (let slot = item.firstSlot; slot; slot = slot.next) {
      if (slot.key === undefined && position++ === key) return slot;
    }
  } else if (typeof key === "string") {
    for (let slot = item.lastSlot; slot; slot = slot.previous) if (slot.key === key) return slot;
  }
  return undefined;
}

/** An item's slots, in an array that later edits leave alone. */
export function slotsOf(item: Item): Slot[] {
  const slots: Slot[] = [];
  for (let slot = item.firstSlot; slot; slot = slot.next) slots.push(slot);
  return slots;
}
