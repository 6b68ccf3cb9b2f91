import { FRESH, type SourceContext } from "./context.js";
import { eachPart, link, linkEntry, toArray, unlink } from "./links.js";
import {
  BlockData,
  EntryData,
  mapText,
  NO_RECORD,
  NodeData,
  type PartData,
  Root,
} from "./model.js";

/** Copies an entry's data and text, but not its links. */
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
  // Reparsed text has no style, and a built entry needs its own to be respelt.
  to.style = from.style ?? to.style;
}

function assignNode(to: NodeData, from: NodeData): void {
  to.gap = from.gap;
  mapText(to, from, (text) => text);
  to.name = from.name;
  to.type = from.type;
}

function assignBlock(to: BlockData, from: BlockData): void {
  to.open = from.open;
  to.openEol = from.openEol;
  to.gap = from.gap;
  to.close = from.close;
}

/** Spans stay valid only in a copy of the whole document, which is when `root` is given. */
function assignOrigin(to: PartData, from: PartData, root: Root | undefined): void {
  to.origin = root ? from.origin : (from.origin ?? from.context);
  to.record = from.record;
  to.changed = from.changed;
  if (!to.origin && to.record !== NO_RECORD) root!.addParsed(to);
}

/** A copy of an entry. */
export function copyEntry(entry: EntryData, root?: Root): EntryData {
  const copy = new EntryData((root ?? entry).context);
  assignEntry(copy, entry);
  assignOrigin(copy, entry, root);
  return copy;
}

/** A copy of a node and all inside it. */
export function copyNode(node: NodeData, root?: Root): NodeData {
  const copy = new NodeData((root ?? node).context);
  assignNode(copy, node);
  assignOrigin(copy, node, root);
  for (let entry = node.first; entry; entry = entry.next) linkEntry(copy, copyEntry(entry, root));
  if (node.block) copyBlock((copy.block = new BlockData(copy)), node.block, root);
  return copy;
}

function copyBlock(copy: BlockData, block: BlockData, root: Root | undefined): void {
  assignBlock(copy, block);
  copy.implied = block.implied;
  for (let node = block.first; node; node = node.next) link(copy, copyNode(node, root));
}

/** A copy of a document. */
export function copyRoot(root: Root): Root {
  const copy = new Root(root.context.copy(), root.parser);
  copyBlock(copy.block, root.block, copy);
  return copy;
}

/** Gives a node the text of a reparsed copy, so that objects users hold stay valid. */
export function assignText(node: NodeData, reparsed: NodeData): void {
  assignNode(node, reparsed);
  let other = reparsed.first;
  for (let entry = node.first; entry && other; entry = entry.next, other = other.next) {
    assignEntry(entry, other);
  }
  if (reparsed.block)
    assignBlockText((node.block ??= new BlockData(node)), reparsed.block, node.context);
  else node.block = undefined;
}

/** Like {@link assignText}, for a block. */
export function assignBlockText(
  block: BlockData,
  reparsed: BlockData,
  context: SourceContext,
): void {
  assignBlock(block, reparsed);
  const nodes = toArray(block);
  const reparsedNodes = toArray(reparsed);
  if (nodes.length === reparsedNodes.length)
    return nodes.forEach((node, at) => assignText(node, reparsedNodes[at]!));
  // Conversion may turn a slashdashed part into another kind, so only enabled nodes surely pair up.
  nodes.forEach(unlink);
  const enabled = nodes.filter((node) => !node.disabled).toReversed();
  for (const other of reparsedNodes) {
    const node = !other.disabled ? enabled.pop()! : undefined;
    if (node) assignText(node, other);
    else markGenerated(other, context);
    link(block, node ?? other);
  }
}

/** Gives a part another context. It remembers the text that it was parsed from. */
export function changeContext(part: PartData, context: SourceContext): void {
  if (part.context === context) return;
  part.origin ??= part.context;
  part.context = context;
}

/** Gives a context to a node that was parsed from generated text, and removes its spans. */
export function markGenerated(node: NodeData, context: SourceContext): void {
  eachPart(node, (part) => {
    part.context = context;
    part.origin = FRESH;
  });
}
