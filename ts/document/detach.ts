import {
  alignClose,
  dropSemicolon,
  endLine,
  endsLine,
  hasSemicolon,
  indentOf,
  mergeGaps,
  startsLine,
} from "./lines.js";
import { type Block, type Item, NO_GAP } from "./model.js";
import { unlink } from "./siblings.js";

/** Takes an item out with its own comments, and closes up the text around the hole. */
export function detach(item: Item): void {
  const block = item.list;
  if (!block) return;
  const indent = indentOf(item);
  const sharedLine = !startsLine(item) || !endsLine(item);
  if (startsLine(item)) leaveLineStart(item, block);
  else leaveMidLine(item, block);
  unlink(item);
  if (sharedLine) dropSemicolon(item);
  item.gap = NO_GAP;
  item.indent = indent;
  item.home.rearranged = true;
  if (block.implied && !block.first && block.open === "" && block.gap.text === "") {
    dropBraces(block.owner!);
  }
}

function leaveLineStart(item: Item, block: Block): void {
  const { previous, next } = item;
  const follower = next ?? block;
  follower.gap = mergeGaps(item.gap, follower.gap, !previous, !next);
  if (item.eol !== "") return;
  if (next) next.indent = item.indent;
  else alignClose(block);
}

function leaveMidLine(item: Item, block: Block): void {
  const { previous, next } = item;
  // The node before becomes the last of its line, and ends as this one did.
  if (previous && !hasSemicolon(item)) dropSemicolon(previous);
  if (item.eol === "") {
    if (!previous && next) next.indent = item.indent;
  } else if (previous) endLine(previous, item.eol);
  else block.openEol = item.eol;
}

/** Removes a node's braces and whatever is between them. Slashdashed blocks stay. */
export function dropBraces(item: Item): void {
  if (!item.block) return;
  item.block = undefined;
  const kept = item.beforeBlock.replace(/(?<![ \t])[ \t]+$/, "");
  item.beforeBlock = kept + item.afterBlock;
  item.afterBlock = "";
  // A line ending alone would join the continuation before it.
  if (item.beforeBlock.endsWith("\r")) item.beforeBlock += " ";
}
