import { markerOf } from "./marker.js";
import { type Block, type Gap, type Item, NO_GAP, type Root, type Slot } from "./model.js";

/** The text of a whole document. */
export function printRoot({ home, block }: Root): string {
  const body = printInside(block);
  // An edit that brings `/- kdl-version 1` to the top must not change how the text is read.
  const becameMarker =
    block.first?.name === "kdl-version" && !markerOf(block.open) && markerOf(body) !== undefined;
  return block.open + (becameMarker ? home.newline : "") + body;
}

function printInside(block: Block): string {
  let text = "";
  for (let item = block.first; item; item = item.next) text += printGap(item.gap) + printItem(item);
  return text + printGap(block.gap) + block.close;
}

/** The lines of a gap. */
export function printGap(gap: Gap): string {
  return gap === NO_GAP ? "" : gap.before + gap.text + gap.after;
}

/** A node with its comments, indentation and line ending. */
export function printItem(item: Item): string {
  return item.comments + item.indent + printBody(item) + item.tail + item.eol + item.below;
}

/** A node from the end of its indentation to the end of its last entry or block. */
export function printBody(item: Item): string {
  let text = item.prefix + item.dash + item.typeText + item.nameText + item.assign;
  for (let slot = item.firstSlot; slot; slot = slot.next) text += slot.leading + printSlot(slot);
  text += item.rest + item.beforeBlock;
  const { block } = item;
  if (!block) return text;
  return `${text}{${block.open}${block.openEol}${printInside(block)}}${item.afterBlock}`;
}

/** An entry without the space before it. */
export function printSlot(slot: Slot): string {
  return slot.keyText + slot.equals + slot.typeText + slot.valueText + slot.trailing;
}
