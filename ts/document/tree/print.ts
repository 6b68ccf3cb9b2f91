import { markerOf } from "../../syntax/marker.js";
import { type Block, type Gap, type NodeData, NO_GAP, type Root, type EntryData } from "./model.js";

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
  for (let entry = node.firstEntry; entry; entry = entry.next)
    text += entry.leading + printEntry(entry);
  text += node.rest + node.beforeBlock;
  const { block } = node;
  if (!block) return text;
  return `${text}{${block.open}${block.openEol}${printInside(block)}}${node.afterBlock}`;
}

/** An entry without the space before it. */
export function printEntry(entry: EntryData): string {
  return entry.keyText + entry.equals + entry.typeText + entry.valueText + entry.trailing;
}
