import {
  alignClose,
  dropSemicolon,
  endLine,
  endsLine,
  hasSemicolon,
  indentOf,
  mergeGaps,
  startsLine,
} from "../layout/lines.js";
import { type Block, type NodeData, NO_GAP } from "../tree/model.js";
import { unlink } from "../tree/siblings.js";

/** Takes a node out with its own comments, and closes up the text around the hole. */
export function detach(node: NodeData): void {
  const block = node.list;
  if (!block) return;
  const indent = indentOf(node);
  const sharedLine = !startsLine(node) || !endsLine(node);
  if (startsLine(node)) leaveLineStart(node, block);
  else leaveMidLine(node, block);
  unlink(node);
  if (sharedLine) dropSemicolon(node);
  node.gap = NO_GAP;
  node.indent = indent;
  node.context.rearranged = true;
  if (block.implied && !block.first && block.open === "" && block.gap.text === "") {
    dropBraces(block.owner!);
  }
}

function leaveLineStart(node: NodeData, block: Block): void {
  const { previous, next } = node;
  const follower = next ?? block;
  follower.gap = mergeGaps(node.gap, follower.gap, !previous, !next);
  if (node.eol !== "") return;
  if (next) next.indent = node.indent;
  else alignClose(block);
}

function leaveMidLine(node: NodeData, block: Block): void {
  const { previous, next } = node;
  // The node before becomes the last of its line, and ends as this one did.
  if (previous && !hasSemicolon(node)) dropSemicolon(previous);
  if (node.eol === "") {
    if (!previous && next) next.indent = node.indent;
  } else if (previous) endLine(previous, node.eol);
  else block.openEol = node.eol;
}

/** Removes a node's braces and whatever is between them. Slashdashed blocks stay. */
export function dropBraces(node: NodeData): void {
  if (!node.block) return;
  node.block = undefined;
  const kept = node.beforeBlock.replace(/(?<![ \t])[ \t]+$/, "");
  node.beforeBlock = kept + node.afterBlock;
  node.afterBlock = "";
  // A line ending alone would join the continuation before it.
  if (node.beforeBlock.endsWith("\r")) node.beforeBlock += " ";
}
