import { fail } from "../../diagnostics/error.js";
import { NEWLINE, trimSpaces } from "../../syntax/characters.js";
import { MAX_DEPTH } from "../../syntax/limits.js";
import { markGenerated } from "../tree/copy.js";
import { parseNode } from "../tree/fragment.js";
import { indentOf, standsAlone } from "../tree/lines.js";
import { BlockData, type ParentData, NodeData } from "../tree/model.js";
import { join, tokensOf } from "../tree/tokens.js";

/** How many blocks the children of a parent are inside. */
export function depthIn(parent: ParentData | undefined): number {
  return parent instanceof NodeData ? 1 + depthIn(parent.list?.owner) : 0;
}

/** How deep the blocks of a node nest, slashdashed ones too. */
export function heightOf(node: NodeData): number {
  let height = node.block ? 1 : 0;
  for (let child = node.block?.first; child; child = child.next) {
    height = Math.max(height, 1 + heightOf(child));
  }
  if (node.beforeBlock.length < 2 && node.afterBlock === "") return height;
  let depth = 0;
  for (const { text } of tokensOf(node.beforeBlock + node.afterBlock, node.context)) {
    if (text === "{") height = Math.max(height, ++depth);
    else if (text === "}") depth--;
  }
  return height;
}

/** Refuses an edit whose result could not be parsed again. */
export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  const message = `This edit would nest blocks ${depth} deep, and the limit is ${MAX_DEPTH}`;
  fail("kdl::edit-too-deep", message);
}

/** The block of a node or document. A node that has none gets empty braces. */
export function blockOf(parent: ParentData): BlockData {
  if (parent.block) return parent.block;
  const node = parent as NodeData;
  if (node.beforeBlock !== "" && node.context.target !== 2 && takeOverSlashdashed(node)) {
    return node.block!;
  }
  node.beforeBlock += " ";
  return (node.block = new BlockData(node));
}

/** Like {@link blockOf}, for adding a child: new braces span lines unless the node shares its line. */
export function blockForChild(parent: ParentData): BlockData {
  if (parent.block) return parent.block;
  const node = parent as NodeData;
  const hadSlashdashed = node.beforeBlock !== "";
  const block = blockOf(node);
  if (hadSlashdashed && (block.first || block.openEol || block.close)) return block;
  block.implied = !hadSlashdashed;
  if (!standsAlone(node)) {
    block.close = " ";
    return block;
  }
  block.openEol = node.context.newline;
  block.close = indentOf(node);
  if (node.tail === "") return block;
  // A comment at the end of the node's line stays on that line.
  const tokens = tokensOf(node.tail, node.context);
  if (tokens.some(({ text }) => text === "\\")) return block;
  const comments = join(tokens.filter(({ text }) => text !== ";"));
  if (comments.trim() !== "" || NEWLINE.test(comments)) block.open = comments;
  node.tail = "";
  return block;
}

/**
 * KDL 1 allows a node one block, even if it is slashdashed. So that one becomes the real block, and
 * the `/-` moves to each node in it.
 */
function takeOverSlashdashed(node: NodeData): boolean {
  const { version, relaxed } = node.context;
  const tokens = tokensOf(node.beforeBlock, node.context);
  const slashdash = tokens.findIndex(({ text }) => text === "/-");
  const brace = tokens.findIndex(({ text }) => text === "{");
  // Only KDL 2 allows a line break here, and it has room for a second block.
  const between = tokens.slice(slashdash + 1, brace);
  const breaks = between.filter(({ kind }) => kind === "newline").length;
  if (slashdash < 0 || breaks > between.filter(({ text }) => text === "\\").length) return false;
  tokens.splice(slashdash, between[0]?.kind === "space" ? 2 : 1);
  const reparsed = parseNode(`_${join(tokens)}`, { version, relaxed });
  markGenerated(reparsed, node.context);
  node.beforeBlock = reparsed.beforeBlock;
  node.afterBlock = reparsed.afterBlock;
  node.block = reparsed.block!;
  node.block.owner = node;
  for (let child = node.block.first; child; child = child.next) child.slashdash ||= "/-";
  return true;
}

/** Removes a node's braces and whatever is between them. Slashdashed blocks stay. */
export function dropBraces(node: NodeData): void {
  if (!node.block) return;
  node.block = undefined;
  node.beforeBlock = trimSpaces(node.beforeBlock) + node.afterBlock;
  node.afterBlock = "";
  // A line ending alone would join the continuation before it.
  if (node.beforeBlock.endsWith("\r")) node.beforeBlock += " ";
}
