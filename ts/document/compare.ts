import type { Block, Item, Slot } from "./model.js";
import { enabledFrom } from "./siblings.js";
import { slotsOf } from "./slots.js";

/** Whether two lists of siblings hold the same data. */
export function sameBlocks(left: Block | undefined, right: Block | undefined): boolean {
  let a = enabledFrom(left?.first);
  let b = enabledFrom(right?.first);
  for (; a && b; a = enabledFrom(a.next), b = enabledFrom(b.next)) {
    if (!sameItems(a, b)) return false;
  }
  return !a && !b;
}

/** Whether two nodes hold the same data. */
export function sameItems(a: Item, b: Item): boolean {
  if (a.name !== b.name || a.type !== b.type) return false;
  const left = decisive(a);
  const right = decisive(b);
  if (left.size !== right.size) return false;
  for (const [key, slot] of left) {
    const other = right.get(key);
    if (!other || !sameSlots(slot, other)) return false;
  }
  return sameBlocks(a.block, b.block);
}

/** Arguments by position, and the last property of each key. */
function decisive(item: Item): Map<number | string, Slot> {
  let position = 0;
  return new Map(slotsOf(item).map((slot) => [slot.key ?? position++, slot]));
}

/** Whether two entries hold the same data. */
export function sameSlots(a: Slot, b: Slot): boolean {
  if (a.key !== b.key || a.type !== b.type) return false;
  const [x, y] = [a.value, b.value];
  if (typeof x === "bigint" && typeof y === "number") return Number.isInteger(y) && x === BigInt(y);
  if (typeof x === "number" && typeof y === "bigint") return sameSlots(b, a);
  return x === y || Object.is(x, y);
}
