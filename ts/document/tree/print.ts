// Each function appends its fields to `text` one by one. The engine flattens such a chain faster
// than it does a tree of strings that were joined first.
import { markerOf } from "../../syntax/marker.js";
import {
  type BlockData,
  type EntryData,
  type Gap,
  NO_GAP,
  type NodeData,
  type Root,
} from "./model.js";

/** The text of a whole document. */
export function printRoot({ context, block }: Root): string {
  const body = printInside(block);
  // An edit that brings `/- kdl-version 1` to the top must not change how the text is read.
  const becameMarker =
    block.first?.name === "kdl-version" && !markerOf(block.open) && markerOf(body) !== undefined;
  return block.open + (becameMarker ? context.newline : "") + body;
}

function printInside(block: BlockData, text = ""): string {
  for (let node = block.first; node; node = node.next)
    text = printNode(node, printGap(node.gap, text));
  return printGap(block.gap, text) + block.close;
}

/** The lines of a gap. */
export function printGap(gap: Gap, text = ""): string {
  return gap === NO_GAP ? text : text + gap.before + gap.text + gap.after;
}

/** A node with its comments, indentation and line ending. */
export function printNode(node: NodeData, text = ""): string {
  return printBody(node, text + node.comments + node.indent) + node.tail + node.eol + node.below;
}

/** A node from the end of its indentation to the end of its last entry or block. */
export function printBody(node: NodeData, text = ""): string {
  text = printHead(node, text);
  for (let entry = node.first; entry; entry = entry.next)
    text = printEntry(entry, text + entry.leading);
  text = text + node.rest + node.beforeBlock;
  return node.block ? printBlock(node.block, text) + node.afterBlock : text;
}

/** A node from the end of its indentation up to its entries. */
export function printHead(node: NodeData, text = ""): string {
  return text + node.prefix + node.slashdash + node.typeText + node.nameText + node.assign;
}

/** A block with its braces. */
export function printBlock(block: BlockData, text = ""): string {
  return printInside(block, text + "{" + block.open + block.openEol) + "}";
}

/** An entry without the space before it. */
export function printEntry(entry: EntryData, text = ""): string {
  return text + entry.keyText + entry.equals + entry.typeText + entry.valueText + entry.trailing;
}
