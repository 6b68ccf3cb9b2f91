import { markerOf } from "../../syntax/marker.js";
import { type Block, type EntryData, type Gap, NO_GAP, type NodeData, type Root } from "./model.js";

/** The text of a whole document. */
export function printRoot({ context, block }: Root): string {
  const body = printInside(block);
  // An edit that brings `/- kdl-version 1` to the top must not change how the text is read.
  const becameMarker =
    block.first?.name === "kdl-version" && !markerOf(block.open) && markerOf(body) !== undefined;
  return block.open + (becameMarker ? context.newline : "") + body;
}

function printInside(block: Block): string {
  let text = "";
  for (let node = block.first; node; node = node.next) text += printGap(node.gap) + printNode(node);
  return text + printGap(block.gap) + block.close;
}

/** The lines of a gap. */
export function printGap(gap: Gap): string {
  return gap === NO_GAP ? "" : gap.before + gap.text + gap.after;
}

/** A node with its comments, indentation and line ending. */
export function printNode(node: NodeData): string {
  return node.comments + node.indent + printBody(node) + node.tail + node.eol + node.below;
}

/** A node from the end of its indentation to the end of its last entry or block. */
export function printBody(node: NodeData): string {
  let text = node.prefix + node.slashdash + node.typeText + node.nameText + node.assign;
  for (let entry = node.first; entry; entry = entry.next) text += entry.leading + printEntry(entry);
  text += node.rest + node.beforeBlock;
  return node.block ? text + printBlock(node.block) + node.afterBlock : text;
}

/** A block with its braces. */
export function printBlock(block: Block): string {
  return `{${block.open}${block.openEol}${printInside(block)}}`;
}

/** An entry without the space before it. */
export function printEntry(entry: EntryData): string {
  return entry.keyText + entry.equals + entry.typeText + entry.valueText + entry.trailing;
}
