import { fail } from "../diagnostics/error.js";
import { MAX_DEPTH } from "../text/source.js";
import { rehome } from "./copy.js";
import { parseItem } from "./fragment.js";
import { endsLine, indentOf, startsLine } from "./lines.js";
import { Block, type Host, Item } from "./model.js";
import { join, LINE_BREAK, piecesOf } from "./pieces.js";

/** How many blocks the children of a host are inside. */
export function depthIn(host: Host): number {
  let depth = 0;
  for (let item = host instanceof Item ? host : undefined; item; item = item.list?.owner) depth++;
  return depth;
}

/** How deep the blocks of an item nest, slashdashed ones too. */
export function heightOf(item: Item): number {
  let height = item.block ? 1 : 0;
  for (let child = item.block?.first; child; child = child.next) {
    height = Math.max(height, 1 + heightOf(child));
  }
  if (item.beforeBlock.length < 2 && item.afterBlock === "") return height;
  let depth = 0;
  for (const { text } of piecesOf(item.beforeBlock + item.afterBlock, item.home.version)) {
    if (text === "{") height = Math.max(height, ++depth);
    else if (text === "}") depth--;
  }
  return height;
}

/** Refuses an edit whose result could not be parsed again. */
export function checkDepth(depth: number): void {
  if (depth <= MAX_DEPTH) return;
  fail(
    "kdl::edit-too-deep",
    `This edit would nest blocks ${depth} deep, and the limit is ${MAX_DEPTH}`,
  );
}

/** The block of a host, which gets empty braces if it has none. */
export function blockOf(host: Host): Block {
  if (host.block) return host.block;
  const item = host as Item;
  if (item.beforeBlock !== "" && item.home.target !== 2 && takeOverSlashdashed(item)) {
    return item.block!;
  }
  item.beforeBlock += " ";
  return (item.block = new Block(item));
}

/** Gives a node braces for a first child, on lines that suit the node's own. */
export function blockForChild(host: Host): Block {
  if (host.block) return host.block;
  const item = host as Item;
  const hadSlashdashed = item.beforeBlock !== "";
  const block = blockOf(item);
  if (hadSlashdashed && (block.first || block.openEol || block.close)) return block;
  block.implied = !hadSlashdashed;
  if (!startsLine(item) || !endsLine(item)) {
    block.close = " ";
    return block;
  }
  block.openEol = item.home.newline;
  block.close = indentOf(item);
  if (item.tail === "") return block;
  // A comment at the end of the node's line stays on that line.
  const pieces = piecesOf(item.tail, item.home.version);
  if (pieces.some(({ text }) => text === "\\")) return block;
  const comments = join(pieces.filter(({ text }) => text !== ";"));
  if (comments.trim() !== "" || LINE_BREAK.test(comments)) block.open = comments;
  item.tail = "";
  return block;
}

/**
 * KDL 1 allows a node one block, even if it is slashdashed. So that one becomes the real block, and
 * the `/-` moves to each node in it.
 */
function takeOverSlashdashed(item: Item): boolean {
  const { version, relaxed } = item.home;
  const pieces = piecesOf(item.beforeBlock, version);
  const dash = pieces.findIndex(({ text }) => text === "/-");
  const brace = pieces.findIndex(({ text }) => text === "{");
  // Only KDL 2 allows a line break here, and it has room for a second block.
  const between = pieces.slice(dash + 1, brace);
  const breaks = between.filter(({ kind }) => kind === "newline").length;
  if (dash < 0 || breaks > between.filter(({ text }) => text === "\\").length) return false;
  pieces.splice(dash, between[0]?.kind === "space" ? 2 : 1);
  const twin = parseItem(`_${join(pieces)}`, { version, relaxed });
  rehome(twin, item.home, false);
  item.beforeBlock = twin.beforeBlock;
  item.afterBlock = twin.afterBlock;
  item.block = twin.block!;
  item.block.owner = item;
  for (let child = item.block.first; child; child = child.next) child.dash ||= "/-";
  return true;
}
