import { fail } from "../diagnostics/error.js";
import { blockForChild, checkDepth, depthIn, heightOf } from "./braces.js";
import { detach } from "./detach.js";
import { fit } from "./fit.js";
import { startsLine } from "./lines.js";
import { type Block, type Host, Item } from "./model.js";
import { place } from "./place.js";
import { itemsOf, link, unlink } from "./siblings.js";
import { planItem, type Step } from "./translate.js";

/** Which side of an anchor. With no anchor, `"before"` is the end and `"after"` the start. */
export type Side = "before" | "after";

/** The node or document that an item is directly in. */
export function hostOf(item: Item): Host | undefined {
  return item.list && (item.list.owner ?? item.list.document!.host);
}

/** Does everything that can fail in moving an item into a host, and changes nothing. */
function plan(item: Item, host: Host): Step[] {
  const steps: Step[] = [];
  if (item.list && item.list === host.block) return steps;
  for (let outer = host instanceof Item ? host : undefined; outer; outer = outer.list?.owner) {
    if (outer === item) {
      fail(
        "kdl::cycle",
        `The node \`${item.name}\` cannot be put inside itself`,
        "Insert a clone.",
      );
    }
  }
  const depth = depthIn(host);
  if (depth > 0 && (!item.list || depth >= depthIn(item))) checkDepth(depth + heightOf(item));
  planItem(item, host.home, steps);
  return steps;
}

/** Moves items, in order, to one side of an anchor. If one of them cannot go there, none moves. */
export function moveAll(items: readonly Item[], host: Host, side: Side, anchor?: Item): void {
  if (items.length > 1) for (const item of items) plan(item, host);
  for (const item of items) {
    move(item, host, side, anchor);
    if (side === "after") anchor = item;
    else if (item === anchor) side = "after";
  }
}

/** Moves one item to one side of an anchor. */
export function move(item: Item, host: Host, side: Side, anchor?: Item): void {
  if (item.list && item.list === host.block) {
    if (item === anchor || (side === "before" ? item.next : item.previous) === anchor) return;
  }
  const steps = plan(item, host);
  detach(item);
  for (const step of steps) step();
  const block = blockForChild(host);
  const next = side === "before" ? anchor : anchor ? anchor.next : block.first;
  const previous = next ? next.previous : block.last;
  place(item, { home: host.home, block, previous, next, isLow: side === "before" || !anchor });
}

/** Puts items where another one is, and takes that one out. */
export function replace(old: Item, items: readonly Item[], host: Host): void {
  moveAll(items, host, "before", old);
  if (!items.includes(old)) detach(old);
}

/** Takes an item out and leaves a stand-in, which keeps the blank lines and the `;` of its place. */
function vacate(item: Item, host: Host): Item {
  const standIn = new Item(host.home);
  standIn.name = standIn.nameText = "_";
  replace(item, [standIn], host);
  return standIn;
}

/** Makes a change to an item while it is out of its list, and lays it out again in its place. */
export function whileDetached(item: Item, change: () => void): void {
  const host = hostOf(item);
  if (!host) return change();
  const standIn = vacate(item, host);
  change();
  replace(standIn, [item], host);
}

/** Puts some children of a block in the given order, in the places that they now hold. */
export function reorder(block: Block | undefined, items: readonly Item[], host: Host): void {
  const chosen = new Set(items);
  if (chosen.size < items.length || items.some((item) => !block || item.list !== block)) {
    fail("kdl::invalid-edit", "`reorder` takes children of this node or document, each only once");
  }
  const current: Item[] = [];
  for (let item = block?.first; item; item = item.next) if (chosen.has(item)) current.push(item);
  if (block && current.every((item) => startsLine(item) && item.eol !== "")) {
    return swapLines(block, current, items);
  }
  const standIns = current.map((item, at) => (item === items[at] ? undefined : vacate(item, host)));
  standIns.forEach((standIn, at) => standIn && replace(standIn, [items[at]!], host));
}

/** Nodes on lines of their own need no stand-ins: only the gap and indentation belong to the place. */
function swapLines(block: Block, current: readonly Item[], items: readonly Item[]): void {
  const gaps = current.map((item) => item.gap);
  const indents = current.map((item) => item.indent);
  const all = itemsOf(block);
  all.forEach(unlink);
  let at = 0;
  for (const old of all) {
    const item = old === current[at] ? items[at]! : old;
    if (old === current[at]) {
      fit(item, item.home, indents[at]!);
      item.gap = gaps[at++]!;
      item.home.rearranged = true;
    }
    link(block, item);
  }
}
