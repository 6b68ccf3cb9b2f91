// A node's position on its line, and the layout that depends on it: indentation and `;`.
import { indentationOf } from "../../syntax/characters.js";
import { DEFAULT_UNIT } from "./context.js";
import { copyNode } from "./copy.js";
import { type BlockData, NO_GAP, type NodeData } from "./model.js";
import { join, tokensOf } from "./tokens.js";

/** Whether the place after `previous`, or at the start of the block, is the start of a line. */
export function isLineStart(block: BlockData, previous: NodeData | undefined): boolean {
  return previous ? previous.eol !== "" : !block.owner || block.openEol !== "";
}

/** Whether nothing but indentation comes before a node on its line. */
export function startsLine(node: NodeData): boolean {
  return !node.list || isLineStart(node.list, node.previous);
}

/** Whether no node or `}` follows a node on its line. */
export function endsLine(node: NodeData): boolean {
  return node.eol !== "" || (!node.next && !node.list?.owner);
}

/** Whether a node both starts and ends its line. */
export function standsAlone(node: NodeData): boolean {
  return startsLine(node) && endsLine(node);
}

/** The indentation that a node has, or would have on a line of its own. */
export function indentOf(node: NodeData): string {
  return startsLine(node) ? node.indent : indentIn(node.list!);
}

/** The indentation of the nodes of a block. */
export function indentIn(block: BlockData): string {
  const { first, owner } = block;
  if (first && startsLine(first)) return first.indent;
  if (!owner) return "";
  const outer = indentOf(owner);
  const ofComment = indentationOf(block.gap.text);
  return ofComment.length > outer.length ? ofComment : outer + (owner.context.unit ?? DEFAULT_UNIT);
}

/** Whether a `;` ends a node. */
export function hasSemicolon({ tail, context }: NodeData): boolean {
  if (!tail.includes(";")) return false;
  return tail === ";" || tokensOf(tail, context).some((token) => token.text === ";");
}

/** Removes a node's `;`. The caller makes sure that a line ending or `}` ends the node. */
export function dropSemicolon(node: NodeData): void {
  if (!node.tail.includes(";")) return;
  const tail = join(tokensOf(node.tail, node.context).filter((token) => token.text !== ";"));
  node.tail = tail.trim() === "" ? "" : tail;
}

/** A copy of a node, as the node itself would be once it was removed. */
export function copyDetached(node: NodeData): NodeData {
  const copy = copyNode(node);
  if (node.list) resetPosition(copy, indentOf(node), !standsAlone(node));
  return copy;
}

/** Removes from a detached node the layout that came from its position: its gap, and the `;` of a shared line. */
export function resetPosition(node: NodeData, indent: string, sharedLine: boolean): void {
  node.gap = NO_GAP;
  node.indent = indent;
  if (sharedLine) dropSemicolon(node);
}
