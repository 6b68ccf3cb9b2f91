import { FRESH, type SourceContext } from "./context.js";
import { dropSemicolon, endsLine, indentOf, startsLine } from "../layout/lines.js";
import { Block, NodeData, NO_GAP, type Root, EntryData } from "./model.js";
import { nodesIn, link, unlink } from "./siblings.js";
import { linkEntry } from "./entries.js";

/** Copies what an entry says and how. */
export function assignEntry(to: EntryData, from: EntryData): void {
  to.leading = from.leading;
  to.keyText = from.keyText;
  to.equals = from.equals;
  to.typeText = from.typeText;
  to.valueText = from.valueText;
  to.trailing = from.trailing;
  to.key = from.key;
  to.type = from.type;
  to.value = from.value;
  // A twin that was parsed has no style, and a fresh entry needs its own to be respelt.
  to.style = from.style ?? to.style;
}

function assignNode(to: NodeData, from: NodeData): void {
  to.gap = from.gap;
  to.comments = from.comments;
  to.indent = from.indent;
  to.prefix = from.prefix;
  to.slashdash = from.slashdash;
  to.typeText = from.typeText;
  to.nameText = from.nameText;
  to.assign = from.assign;
  to.rest = from.rest;
  to.beforeBlock = from.beforeBlock;
  to.afterBlock = from.afterBlock;
  to.tail = from.tail;
  to.eol = from.eol;
  to.below = from.below;
  to.name = from.name;
  to.type = from.type;
}

function assignBlock(to: Block, from: Block): void {
  to.open = from.open;
  to.openEol = from.openEol;
  to.gap = from.gap;
  to.close = from.close;
}

/** Only in a copy of the whole document, which has a `context` of its own, do spans still hold. */
function assignOffsets(to: NodeData | EntryData, from: typeof to, context?: SourceContext): void {
  to.origin = context ? from.origin : (from.origin ?? from.context);
  to.start = from.start;
  to.end = from.end;
  to.typeStart = from.typeStart;
  to.typeEnd = from.typeEnd;
}

/** A copy of an entry. */
export function copyEntry(entry: EntryData, context?: SourceContext): EntryData {
  const copy = new EntryData(context ?? entry.context);
  assignEntry(copy, entry);
  assignOffsets(copy, entry, context);
  copy.keyEnd = entry.keyEnd;
  copy.valueStart = entry.valueStart;
  return copy;
}

function copyNode(node: NodeData, context: SourceContext | undefined): NodeData {
  const copy = new NodeData(context ?? node.context);
  assignNode(copy, node);
  assignOffsets(copy, node, context);
  copy.nameStart = node.nameStart;
  copy.nameEnd = node.nameEnd;
  for (let entry = node.firstEntry; entry; entry = entry.next) {
    linkEntry(copy, copyEntry(entry, context));
  }
  if (node.block) copy.block = copyBlock(node.block, copy, context);
  return copy;
}

function copyBlock(
  block: Block,
  owner: NodeData | undefined,
  context: SourceContext | undefined,
): Block {
  const copy = new Block(owner);
  assignBlock(copy, block);
  copy.implied = block.implied;
  for (let node = block.first; node; node = node.next) link(copy, copyNode(node, context));
  return copy;
}

/** A copy of a document. */
export function copyRoot(root: Root): Root {
  const context = root.context.copy();
  return { context, block: copyBlock(root.block, undefined, context) };
}

/** A copy of a node, as the node itself would be once it was removed. */
export function copyDetached(node: NodeData): NodeData {
  const copy = copyNode(node, undefined);
  if (!node.list) return copy;
  copy.gap = NO_GAP;
  copy.indent = indentOf(node);
  if (!startsLine(node) || !endsLine(node)) dropSemicolon(copy);
  return copy;
}

/** Gives a node the text of a twin with the same data, so that objects users hold stay valid. */
export function adoptText(node: NodeData, reparsed: NodeData): void {
  assignNode(node, reparsed);
  let other = reparsed.firstEntry;
  for (let entry = node.firstEntry; entry && other; entry = entry.next, other = other.next) {
    assignEntry(entry, other);
  }
  if (reparsed.block)
    adoptBlockText((node.block ??= new Block(node)), reparsed.block, node.context);
  else node.block = undefined;
}

/** Does the same for a list of siblings. */
export function adoptBlockText(block: Block, reparsed: Block, context: SourceContext): void {
  assignBlock(block, reparsed);
  const nodes = nodesIn(block);
  const reparsedNodes = nodesIn(reparsed);
  if (nodes.length === reparsedNodes.length)
    return nodes.forEach((node, at) => adoptText(node, reparsedNodes[at]!));
  // Conversion may turn a slashdashed part into another kind, so only enabled nodes surely pair up.
  nodes.forEach(unlink);
  const enabled = nodes.filter((node) => !node.disabled).toReversed();
  for (const other of reparsedNodes) {
    const node = !other.disabled ? enabled.pop()! : undefined;
    if (node) adoptText(node, other);
    else adoptNode(other, context);
    link(block, node ?? other);
  }
}

/** Gives a part another context. Its offsets go on indexing the text that it was parsed from. */
export function changeContext(part: NodeData | EntryData, context: SourceContext): void {
  if (part.context === context) return;
  part.origin ??= part.context;
  part.context = context;
}

/** Calls `visit` with a node and with every entry and node inside it, disabled ones too. */
export function eachPart(node: NodeData, visit: (part: NodeData | EntryData) => void): void {
  visit(node);
  for (let entry = node.firstEntry; entry; entry = entry.next) visit(entry);
  for (let child = node.block?.first; child; child = child.next) eachPart(child, visit);
}

/** Takes in a node that was parsed from text of the library's own, so its offsets mean nothing. */
export function adoptNode(node: NodeData, context: SourceContext): void {
  eachPart(node, (part) => {
    part.context = context;
    part.origin = FRESH;
  });
}
