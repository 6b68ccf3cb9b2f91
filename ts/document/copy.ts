import type { Home } from "./home.js";
import { dropSemicolon, endsLine, indentOf, startsLine } from "./lines.js";
import { Block, Item, NO_GAP, NOWHERE, type Root, Slot } from "./model.js";
import { itemsOf, link, unlink } from "./siblings.js";
import { linkSlot } from "./slots.js";

/** Copies what an entry says and how. */
export function assignSlot(to: Slot, from: Slot): void {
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

function assignItem(to: Item, from: Item): void {
  to.gap = from.gap;
  to.comments = from.comments;
  to.indent = from.indent;
  to.prefix = from.prefix;
  to.dash = from.dash;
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

function assignSpans(to: Item | Slot, from: Item | Slot): void {
  to.start = from.start;
  to.end = from.end;
  to.typeStart = from.typeStart;
  to.typeEnd = from.typeEnd;
}

/** A copy of an entry, without spans. */
export function copySlot(slot: Slot): Slot {
  const copy = new Slot(slot.home);
  assignSlot(copy, slot);
  return copy;
}

/** With a `home`, the copy is for a copy of the whole document, and so keeps its spans. */
function copyItem(item: Item, home: Home | undefined): Item {
  const copy = new Item(home ?? item.home);
  assignItem(copy, item);
  for (let slot = item.firstSlot; slot; slot = slot.next) {
    const twin = copySlot(slot);
    linkSlot(copy, twin);
    if (!home) continue;
    twin.home = home;
    assignSpans(twin, slot);
    twin.keyEnd = slot.keyEnd;
    twin.valueStart = slot.valueStart;
  }
  if (home) {
    assignSpans(copy, item);
    copy.nameStart = item.nameStart;
    copy.nameEnd = item.nameEnd;
  }
  if (item.block) copy.block = copyBlock(item.block, copy, home);
  return copy;
}

function copyBlock(block: Block, owner: Item | undefined, home: Home | undefined): Block {
  const copy = new Block(owner);
  assignBlock(copy, block);
  copy.implied = block.implied;
  for (let item = block.first; item; item = item.next) link(copy, copyItem(item, home));
  return copy;
}

/** A copy of a document. */
export function copyRoot(root: Root): Root {
  const home = root.home.copy();
  return { home, block: copyBlock(root.block, undefined, home) };
}

/** A copy of a node, as the node itself would be once it was removed. */
export function copyDetached(item: Item): Item {
  const copy = copyItem(item, undefined);
  if (!item.list) return copy;
  copy.gap = NO_GAP;
  copy.indent = indentOf(item);
  if (!startsLine(item) || !endsLine(item)) dropSemicolon(copy);
  return copy;
}

/** Gives an item the text of a twin with the same data, so that objects users hold stay valid. */
export function graft(item: Item, twin: Item): void {
  assignItem(item, twin);
  let other = twin.firstSlot;
  for (let slot = item.firstSlot; slot && other; slot = slot.next, other = other.next) {
    assignSlot(slot, other);
  }
  if (twin.block) graftBlock((item.block ??= new Block(item)), twin.block, item.home);
  else item.block = undefined;
}

/** Does the same for a list of siblings. */
export function graftBlock(block: Block, twin: Block, home: Home): void {
  assignBlock(block, twin);
  const items = itemsOf(block);
  const twins = itemsOf(twin);
  if (items.length === twins.length) return items.forEach((item, at) => graft(item, twins[at]!));
  // Conversion may turn a slashdashed part into another kind, so only enabled nodes surely pair up.
  items.forEach(unlink);
  const enabled = items.filter((item) => item.dash === "").toReversed();
  for (const other of twins) {
    const item = other.dash === "" ? enabled.pop()! : undefined;
    if (item) graft(item, other);
    else rehome(other, home, false);
    link(block, item ?? other);
  }
}

/** Changes the home of an item and all below it, and nothing of their text. */
export function rehome(item: Item, home: Home, keepSpans: boolean): void {
  item.home = home;
  if (!keepSpans) {
    item.start = item.end = item.nameStart = item.nameEnd = item.typeStart = item.typeEnd = NOWHERE;
  }
  for (let slot = item.firstSlot; slot; slot = slot.next) {
    slot.home = home;
    if (keepSpans) continue;
    slot.start = slot.end = slot.keyEnd = slot.valueStart = slot.typeStart = slot.typeEnd = NOWHERE;
  }
  for (let child = item.block?.first; child; child = child.next) rehome(child, home, keepSpans);
}
