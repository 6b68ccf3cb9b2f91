import { convert, format } from "../text/index.js";
import { indentText, MAX_INDENT, newlineText } from "../text/option-checks.js";
import type { Version } from "../text/options.js";
import { spellValue, styleOf } from "../text/spelling/index.js";
import { build } from "./build.js";
import { copyDetached, copyRoot, graft, graftBlock, rehome } from "./copy.js";
import { detach } from "./detach.js";
import { setType } from "./edit-entries.js";
import { parseItem } from "./fragment.js";
import { DEFAULT_UNIT, FRESH, type Home } from "./home.js";
import { type Block, type Host, type Item, NO_GAP, type Root, type Slot } from "./model.js";
import { move, whileDetached } from "./move.js";
import { printRoot } from "./print.js";
import { itemsOf, unlink } from "./siblings.js";
import { nameFor } from "./spell.js";
import { printDetached, standardize, standardizeBlock } from "./translate.js";

/** How to lay text out. */
export interface LayoutOptions {
  /** One level of indentation: a number of spaces, or a tab. The default is 4. */
  indent?: number | "tab" | undefined;
  /** The line ending. The default is the document's own, or `"lf"` in a new one. */
  newline?: "lf" | "crlf" | "cr" | undefined;
}

/** Checks layout options as `format` does, and makes a home follow them. */
export function adoptLayout(home: Home, { indent, newline }: LayoutOptions): void {
  if (indent !== undefined) home.unit = indentText(indent);
  if (newline !== undefined) home.newline = newlineText(newline);
}

/** The text of a document without relaxed syntax, which `format` and `convert` do not take. */
function strictText(root: Root): string {
  if (!root.home.relaxed) return printRoot(root);
  const copy = copyRoot(root);
  standardizeBlock(copy.block, copy.home, { target: copy.home.version, relaxed: true });
  return printRoot(copy);
}

function graftText(root: Root, text: string, version: Version): Home {
  const twin = build(text, { version, relaxed: root.home.relaxed });
  graftBlock(root.block, twin.block, root.home);
  return twin.home;
}

/** Lays a document out as `format` would. */
export function formatRoot(root: Root, { indent, newline }: LayoutOptions): void {
  const { home } = root;
  const { version, filename } = home;
  const text = format(strictText(root), { indent, newline, version, filename });
  graftText(root, text, version);
  adoptLayout(home, { indent: indent ?? DEFAULT_UNIT.length, newline });
}

/** Respells a document as `convert` would. */
export function convertRoot(root: Root, to: Version): void {
  const { version, filename } = root.home;
  if (to !== version) graftText(root, convert(strictText(root), { to, version, filename }), to);
  // Nodes that were removed earlier are still spelt for the old version, and keep the old home.
  root.home = root.home.copy(to);
  for (let item = root.block.first; item; item = item.next) rehome(item, root.home, true);
}

/** Lays one node out as `format` would, with the indentation and line endings of its home. */
export function formatItem(item: Item): void {
  const { home } = item;
  const { version, relaxed, unit = DEFAULT_UNIT } = home;
  const copy = copyDetached(item);
  if (relaxed) standardize(copy, { target: version, relaxed });
  const text = format(printDetached(copy), {
    version,
    indent: unit.includes("\t") ? "tab" : Math.min(unit.length, MAX_INDENT),
    newline: home.newline === "\n" ? "lf" : home.newline === "\r" ? "cr" : "crlf",
  });
  const twin = parseItem(text, { version, relaxed });
  whileDetached(item, () => graft(item, twin));
}

/** Makes a node what code would have built from its data. */
export function clearItem(item: Item): void {
  whileDetached(item, () => makeFresh(item));
}

/** Does the same for every node of a document. */
export function clearRoot(root: Root): void {
  const children = takeChildren(root.block);
  root.block.gap = NO_GAP;
  root.block.close = "";
  root.home.unit = undefined;
  giveChildren(root, children);
}

function takeChildren(block: Block | undefined): Item[] {
  const items = itemsOf(block);
  // A disabled node may be put somewhere again, so it leaves in good order.
  for (const item of items) if (item.dash !== "") detach(item);
  items.forEach(unlink);
  return items.filter((item) => item.dash === "");
}

function giveChildren(host: Host, children: readonly Item[]): void {
  for (const child of children) {
    makeFresh(child);
    move(child, host, "before");
  }
}

function makeFresh(item: Item): void {
  const children = takeChildren(item.block);
  item.block = undefined;
  rehome(item, FRESH, false);
  item.gap = NO_GAP;
  item.comments = item.indent = item.prefix = item.assign = item.rest = "";
  item.beforeBlock = item.afterBlock = item.tail = item.eol = item.below = "";
  item.dash &&= "/-";
  item.nameText = nameFor(item.name, FRESH);
  clearType(item);
  for (let slot = item.firstSlot; slot; slot = slot.next) clearSlot(slot);
  giveChildren(item, children);
}

function clearSlot(slot: Slot): void {
  slot.leading = " ";
  slot.trailing = "";
  if (slot.key !== undefined) {
    slot.keyText = nameFor(slot.key, FRESH);
    slot.equals = "=";
  }
  clearType(slot);
  // A decimal may have more digits than its value shows.
  const keepsText =
    styleOf(slot.valueText, slot.value).decimal && !/[a-df-z]/i.test(slot.valueText);
  if (!keepsText) slot.valueText = spellValue(slot.value, 2);
  slot.style = {};
}

function clearType(part: Item | Slot): void {
  const { type } = part;
  part.type = undefined;
  part.typeText = "";
  setType(part, type);
}
