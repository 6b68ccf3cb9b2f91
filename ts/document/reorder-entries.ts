// oxlint-disable no-control-regex -- a vertical tab ends a line in KDL 2
import { fail } from "../diagnostics/error.js";
import { breakAfter, closeContinuation, endsLine, indentOf } from "./lines.js";
import { DEFAULT_UNIT, FRESH } from "./home.js";
import type { Item, Slot } from "./model.js";
import { unglue } from "./nginx.js";
import { LINE_BREAK, trimSpaces } from "./pieces.js";
import { linkSlot, slotsOf, unlinkSlot } from "./slots.js";

/** A continuation that has only a line comment after it, if anything. */
const CONTINUED = /^([ \t]*\\)([ \t]*\/\/[^\n\r\f\v\u0085\u2028\u2029]*)?(?=[\r\n])/;
const FINAL = /^[ \t]*\/\/.*$/;

/**
 * Puts some entries in the given order, in the places that they now hold. An entry that ends its
 * line takes that line's comment along. All other layout stays in place.
 */
export function reorderSlots(item: Item, order: readonly Slot[]): void {
  const chosen = new Set(order);
  if (chosen.size < order.length || order.some((slot) => slot.owner !== item)) {
    fail("kdl::invalid-edit", "`reorderEntries` takes entries of this node, each only once");
  }
  const before = slotsOf(item);
  let taken = 0;
  const after = before.map((slot) => (chosen.has(slot) ? order[taken++]! : slot));
  const isMultiline = before.some((slot) => LINE_BREAK.test(slot.leading));
  const moved = isMultiline ? before.filter((slot, at) => slot !== after[at]) : [];
  const comments = moved.map((slot) => takeComment(item, slot));
  const leadings = before.map((slot) => slot.leading);
  item.index = undefined;
  before.forEach(unlinkSlot);
  after.forEach((slot, at) => {
    // A fragment in a fresh node keeps its own, to be converted with it.
    if (item.home !== FRESH) slot.leading = leadings[at]!;
    linkSlot(item, slot);
  });
  for (const slot of after) unglue(item, slot);
  moved.forEach((slot, at) => comments[at] && giveComment(item, slot, comments[at]));
}

function endsNode(item: Item, slot: Slot): boolean {
  return !slot.next && item.rest + item.beforeBlock === "" && !item.block;
}

function takeComment(item: Item, slot: Slot): string | undefined {
  if (slot.next) {
    const found = CONTINUED.exec(slot.next.leading);
    if (found) slot.next.leading = found[1] + slot.next.leading.slice(found[0].length);
    return found?.[2];
  }
  if (!endsNode(item, slot) || !FINAL.test(item.tail)) return undefined;
  const comment = item.tail;
  item.tail = "";
  return comment;
}

function giveComment(item: Item, slot: Slot, comment: string): void {
  if (endsNode(item, slot) && /^[ \t;]*$/.test(item.tail)) {
    if (!endsLine(item)) breakAfter(item.list!, item);
    closeContinuation(item);
    item.tail = trimSpaces(item.tail) + comment;
    return;
  }
  const { newline, unit = DEFAULT_UNIT } = item.home;
  const continuation = ` \\${comment}${newline}${indentOf(item)}${unit}`;
  if (!slot.next) {
    item.rest = continuation + item.rest;
    return;
  }
  const { leading } = slot.next;
  const found = CONTINUED.exec(leading);
  slot.next.leading =
    found && !found[2]
      ? found[1] + comment + leading.slice(found[0].length)
      : continuation + leading.trimStart();
}
