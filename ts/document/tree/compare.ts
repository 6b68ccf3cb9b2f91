import { enabledFrom, toArray } from "./links.js";
import type { BlockData, EntryData, NodeData } from "./model.js";

/** Whether two lists of siblings hold the same data. */
export function sameBlocks(left: BlockData | undefined, right: BlockData | undefined): boolean {
  let a = enabledFrom(left?.first);
  let b = enabledFrom(right?.first);
  for (; a && b; a = enabledFrom(a.next), b = enabledFrom(b.next)) {
    if (!sameNodes(a, b)) return false;
  }
  return !a && !b;
}

/** Whether two nodes hold the same data. */
export function sameNodes(a: NodeData, b: NodeData): boolean {
  if (a.name !== b.name || a.type !== b.type) return false;
  const left = effectiveEntries(a);
  const right = effectiveEntries(b);
  if (left.size !== right.size) return false;
  for (const [key, entry] of left) {
    const other = right.get(key);
    if (!other || !sameEntries(entry, other)) return false;
  }
  return sameBlocks(a.block, b.block);
}

/** Arguments by position, and the last property of each key. */
function effectiveEntries(node: NodeData): Map<number | string, EntryData> {
  let position = 0;
  return new Map(toArray(node).map((entry) => [entry.key ?? position++, entry]));
}

/** Whether two entries hold the same data. */
export function sameEntries(a: EntryData, b: EntryData): boolean {
  if (a.key !== b.key || a.type !== b.type) return false;
  const [x, y] = [a.value, b.value];
  if (typeof x === "bigint" && typeof y === "number") return Number.isInteger(y) && x === BigInt(y);
  if (typeof x === "number" && typeof y === "bigint") return sameEntries(b, a);
  return x === y || Object.is(x, y);
}
