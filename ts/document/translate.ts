import { fail, KdlError } from "../diagnostics/error.js";
import { convert } from "../text/index.js";
import { spellValue } from "../text/spelling/index.js";
import { isValid } from "../text/tree.js";
import { sameItems } from "./compare.js";
import { assignSlot, copyDetached, copySlot, graft } from "./copy.js";
import { parseItem } from "./fragment.js";
import { FRESH, type Home, homeAfterMove, modesOf } from "./home.js";
import { type Block, type Gap, Item, type Slot } from "./model.js";
import { checkAnnotation, prepareForNginx } from "./nginx.js";
import { join, LINE_BREAK, piecesOf } from "./pieces.js";
import { printGap, printItem } from "./print.js";
import { linkSlot } from "./slots.js";
import { type Grammar, nameInType, portName, withType } from "./spell.js";

/** A change that can no longer fail. */
export type Step = () => void;

const NUMBER = /^[+-]?(?:\d[\d_]*(?:\.\d[\d_]*)?(?:[eE][+-]?\d[\d_]*)?|0[box][\da-fA-F_]+)$/;

/** Works out how an item's text must change to be valid in `home`, and changes nothing yet. */
export function planItem(item: Item, home: Home, steps: Step[]): void {
  const to = homeAfterMove(item.home, home);
  if (item.home === to) return;
  if (item.home === FRESH) {
    if (to.target === 2 && !to.relaxed) return;
    checkAnnotation(item.type, to);
    for (let slot = item.firstSlot; slot; slot = slot.next) planSlot(slot, to, steps);
    for (let child = item.block?.first; child; child = child.next) planItem(child, to, steps);
  } else if (!isAtHome(item.home, to)) {
    const twin = translate(copyDetached(item), to);
    if (twin) steps.push(() => graftInPlace(item, twin));
  }
}

/** The child of a fresh node stays in its list, and so keeps its place on the page. */
function graftInPlace(item: Item, twin: Item): void {
  if (item.list) twin.gap = item.gap;
  graft(item, twin);
}

/** Does the same for an entry. */
export function planSlot(slot: Slot, home: Home, steps: Step[]): void {
  const to = homeAfterMove(slot.home, home);
  if (slot.home === FRESH) {
    checkAnnotation(slot.type, to);
    // Throws for a number that KDL 1 lacks.
    if (typeof slot.value === "number" && slot.valueText[0] === "#") {
      spellValue(slot.value, to.version);
    }
  } else if (!isAtHome(slot.home, to)) {
    const carrier = new Item(slot.home);
    const copy = copySlot(slot);
    carrier.name = carrier.nameText = "_";
    copy.leading = slot.owner?.home === FRESH || !slot.owner ? ` ${slot.leading}` : " ";
    linkSlot(carrier, copy);
    const twin = translate(carrier, to);
    if (!twin) return;
    twin.firstSlot!.leading = twin.firstSlot!.leading.slice(1);
    twin.firstSlot!.trailing = twin.tail;
    steps.push(() => assignSlot(slot, twin.firstSlot!));
  }
}

function isAtHome(from: Home, to: Home): boolean {
  return from === to || (from.version === to.target && sameModes(from, to));
}

function sameModes(from: Home, to: Home): boolean {
  return modesOf(from.relaxed) === modesOf(to.relaxed);
}

/** The twin of a detached copy that is valid in `to`, or nothing if the copy is so already. */
function translate(copy: Item, to: Home): Item | undefined {
  const { version } = copy.home;
  const { relaxed } = to;
  let text = printDetached(copy);
  const versions = to.target === "both" ? ([1, 2] as const) : [to.version];
  if (sameModes(copy.home, to) && versions.every((v) => isValid(text, { version: v, relaxed }))) {
    return undefined;
  }
  if (copy.home.relaxed || relaxed) {
    standardize(copy, { target: version, relaxed: true });
    if (relaxed?.nginx) prepareForNginx(copy, to);
    text = printDetached(copy);
  }
  const common = to.target === "both" ? inBothVersions(copy) : undefined;
  const twin = reparse(common ?? convert(text, { to: to.version, version }), to);
  if (relaxed && !sameItems(twin, copy)) {
    const message = `Relaxed syntax would read the node \`${copy.name}\` as other data`;
    fail("kdl::unwritable-value", message, "Call `clearFormat` on the node first.");
  }
  return twin;
}

/** Text that both versions read alike, if the node has any. */
function inBothVersions(copy: Item): string | undefined {
  standardize(copy, { target: "both", relaxed: copy.home.relaxed });
  try {
    const text = convert(printDetached(copy), { to: 1, version: copy.home.version });
    return isValid(text, { version: 2 }) ? text : undefined;
  } catch (error) {
    if (error instanceof KdlError) return undefined;
    throw error;
  }
}

/** The text of a detached item, after a blank line so that it cannot be a version marker. */
export function printDetached(item: Item): string {
  return (item.name === "kdl-version" ? "\n" : "") + printGap(item.gap) + printItem(item);
}

/** Parses what has become of the text from {@link printDetached}. */
function reparse(text: string, { version, relaxed }: Home): Item {
  const twin = parseItem(text, { version, relaxed });
  if (twin.name === "kdl-version") twin.gap = { ...twin.gap, before: twin.gap.before.slice(1) };
  return twin;
}

/** Respells what only relaxed syntax allows, and for `"both"` also what only one version does. */
export function standardize(item: Item, grammar: Grammar): void {
  const { version, relaxed } = item.home;
  const port = (part: Item | Slot): void => {
    if (part.type === undefined) return;
    const name = portName(nameInType(part.typeText, version), part.type, version, grammar);
    part.typeText = withType(part.typeText, name, version);
  };
  port(item);
  item.nameText = portName(item.nameText, item.name, version, grammar);
  for (let slot = item.firstSlot; slot; slot = slot.next) {
    port(slot);
    if (slot.key !== undefined) slot.keyText = portName(slot.keyText, slot.key, version, grammar);
    if (!isStandard(slot, grammar)) slot.valueText = spellValue(slot.value, version);
    slot.leading = withSlashes(
      /^\s/.test(slot.leading) ? slot.leading : ` ${slot.leading}`,
      item.home,
    );
  }
  item.assign = item.assign.slice(0, -1).trimEnd();
  if (relaxed?.nginx) {
    item.gap = gapWithSlashes(item.gap, item.home);
    item.comments = withSlashes(item.comments, item.home);
    item.tail = withSlashes(item.tail, item.home);
    item.below = withSlashes(item.below, item.home);
  }
  if (item.block) standardizeBlock(item.block, item.home, grammar);
}

/** Does the same for a list of siblings. */
export function standardizeBlock(block: Block, home: Home, grammar: Grammar): void {
  if (block.owner) block.open = withSlashes(block.open, home);
  block.gap = gapWithSlashes(block.gap, home);
  for (let item = block.first; item; item = item.next) standardize(item, grammar);
}

function isStandard({ value, valueText, home }: Slot, { target }: Grammar): boolean {
  if (typeof value === "number" || typeof value === "bigint") {
    return valueText[0] === "#" || NUMBER.test(valueText);
  }
  if (typeof value !== "string") return false;
  if (target === "both") return /^"[^\\]*"$/.test(valueText) && !LINE_BREAK.test(valueText);
  if (/^(?:r?#*)"/.test(valueText)) return true;
  return home.version === 2 && portName(value, value, 2, { target, relaxed: true }) === valueText;
}

function gapWithSlashes(gap: Gap, home: Home): Gap {
  return gap.text === "" ? gap : { ...gap, text: withSlashes(gap.text, home) };
}

/** Turns the `#` comments of relaxed syntax into `//` comments. */
function withSlashes(layout: string, { relaxed, version }: Home): string {
  if (!relaxed?.nginx || !layout.includes("#")) return layout;
  const pieces = piecesOf(layout, version);
  for (const piece of pieces)
    if (piece.kind === "line") piece.text = piece.text.replace(/^#/, "//");
  return join(pieces);
}
