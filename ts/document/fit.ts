import { DEFAULT_UNIT, FRESH, type Home, homeAfterMove } from "./home.js";
import { isLineStart } from "./lines.js";
import { type Block, type Gap, type Item, NO_GAP, NOWHERE, type Slot } from "./model.js";
import { indentationOf } from "./pieces.js";
import {
  type Shift,
  shiftEndings,
  shiftField,
  shiftIndent,
  shiftLines,
  shiftString,
} from "./shift.js";
import { nameInType, portName, valueFor, withType } from "./spell.js";

/**
 * Makes a detached item and all below it part of `home`, indented by `indent`. Parsed text must be
 * valid there already. What comes from elsewhere takes on the home's line ending and indentation.
 */
export function fit(item: Item, home: Home, indent: string): void {
  const to = homeAfterMove(item.home, home);
  if (to !== item.home || indent !== item.indent) fitItem(item, to, item.indent, indent);
  item.indent = indent;
}

function fitItem(item: Item, home: Home, from: string, to: string): void {
  const isForeign = item.home !== home;
  const shift = { version: home.version, from, to, newline: isForeign ? home.newline : undefined };
  const isFresh = item.home === FRESH;
  if (isFresh && needsRespelling(home)) {
    item.nameText = portName(item.nameText, item.name, 2, home);
    portType(item, home);
  }
  if (isForeign) {
    item.home = home;
    item.start = item.end = item.nameStart = item.nameEnd = item.typeStart = item.typeEnd = NOWHERE;
  }
  item.gap = shiftGap(item.gap, shift);
  item.comments = shiftLines(item.comments, shift);
  item.prefix = shiftField(item.prefix, shift);
  item.dash = shiftField(item.dash, shift);
  item.typeText = shiftField(item.typeText, shift);
  for (let slot = item.firstSlot; slot; slot = slot.next) fitSlot(slot, home, shift);
  item.rest = shiftField(item.rest, shift);
  item.beforeBlock = shiftField(item.beforeBlock, shift);
  item.afterBlock = shiftField(item.afterBlock, shift);
  item.tail = shiftField(item.tail, shift);
  item.eol = shiftEndings(item.eol, shift);
  item.below = shiftLines(item.below, shift);
  const unit = isForeign ? (home.unit ?? (isFresh ? DEFAULT_UNIT : undefined)) : undefined;
  if (item.block) fitBlock(item.block, home, shift, unit);
}

/** With a `unit`, children are indented by it. Without one, they move with their parent. */
function fitBlock(block: Block, home: Home, outer: Shift, unit: string | undefined): void {
  const inward = (from: string): Shift => ({
    ...outer,
    from,
    to: unit === undefined ? shiftIndent(from, outer) : outer.to + unit,
  });
  block.open = shiftField(block.open, outer);
  block.openEol = shiftEndings(block.openEol, outer);
  let inner = outer;
  for (let item = block.first; item; item = item.next) {
    if (isLineStart(block, item.previous)) {
      if (inner === outer || inner.from !== item.indent) inner = inward(item.indent);
      item.indent = inner.to;
    }
    fitItem(item, homeAfterMove(item.home, home), inner.from, inner.to);
  }
  if (inner === outer && block.gap.text !== "") inner = inward(indentationOf(block.gap.text));
  block.gap = shiftGap(block.gap, inner);
  block.close = shiftField(block.close, outer);
  if (isLineStart(block, block.last)) block.close = shiftIndent(block.close, outer);
}

function shiftGap(gap: Gap, shift: Shift): Gap {
  if (gap === NO_GAP) return gap;
  return {
    before: shiftEndings(gap.before, shift),
    text: shiftLines(gap.text, shift),
    after: shiftEndings(gap.after, shift),
  };
}

/** Makes an entry part of a node of `nodeHome`, whose indentation is `shift.to`. */
export function fitSlot(slot: Slot, nodeHome: Home, shift: Shift): void {
  const home = homeAfterMove(slot.home, nodeHome);
  const isFresh = slot.home === FRESH;
  if (slot.home !== home) {
    slot.home = home;
    slot.start = slot.end = slot.keyEnd = slot.valueStart = slot.typeStart = slot.typeEnd = NOWHERE;
  }
  slot.leading = shiftField(slot.leading, shift);
  slot.equals = shiftField(slot.equals, shift);
  slot.typeText = shiftField(slot.typeText, shift);
  if (!isFresh) {
    if (typeof slot.value === "string") slot.valueText = shiftString(slot.valueText, shift);
    return;
  }
  const respell = needsRespelling(home);
  if (respell) {
    if (slot.key !== undefined) slot.keyText = portName(slot.keyText, slot.key, 2, home);
    portType(slot, home);
  }
  const { value, style = {} } = slot;
  const isNumber = typeof value === "number" || typeof value === "bigint";
  if (typeof value === "string" ? style.quote !== undefined : respell && !isNumber) {
    slot.valueText = valueFor(value, home, style, shift.to);
  }
}

/** Fresh parts are spelt for plain KDL 2. */
function needsRespelling(home: Home): boolean {
  return home.target !== 2 || home.relaxed !== undefined;
}

function portType(part: Item | Slot, home: Home): void {
  if (part.type === undefined) return;
  part.typeText = withType("", portName(nameInType(part.typeText, 2), part.type, 2, home), 2);
}
