import type { Value } from "../wasm/records.js";
import type { Block, EntryViews, Item } from "./model.js";
import { itemsOf } from "./siblings.js";
import type { PlainNode } from "./plain-node.js";
import { slotsOf } from "./slots.js";

/** Where an item keeps the collections that it has handed out. */
export function viewsOf(item: Item): EntryViews {
  return (item.views ??= { entries: undefined, args: undefined, props: undefined });
}

/** The values of an item's arguments. */
export function argsOf(item: Item): readonly Value[] {
  const views = viewsOf(item);
  if (views.args) return views.args;
  const args: Value[] = [];
  for (let slot = item.firstSlot; slot; slot = slot.next) {
    if (slot.key === undefined) args.push(slot.value);
  }
  return (views.args = Object.freeze(args));
}

/** The values of an item's properties. */
export function propsOf(item: Item): ReadonlyMap<string, Value> {
  const views = viewsOf(item);
  if (views.props) return views.props;
  const props = new Map<string, Value>();
  for (let slot = item.firstSlot; slot; slot = slot.next) {
    if (slot.key !== undefined) props.set(slot.key, slot.value);
  }
  return (views.props = props);
}

/** The data of an item. */
export function toData(item: Item): PlainNode {
  const slots = slotsOf(item);
  const args = slots.filter((slot) => slot.key === undefined);
  const props = [...new Map(slots.filter((s) => s.key !== undefined).map((s) => [s.key!, s]))];
  const typed = props.filter(([, slot]) => slot.type !== undefined);
  const data: PlainNode = {
    name: item.name,
    ...(item.type !== undefined && { type: item.type }),
    args: args.map((slot) => slot.value),
    props: Object.fromEntries(props.map(([key, slot]) => [key, slot.value])),
    children: blockToData(item.block),
  };
  if (args.some((slot) => slot.type !== undefined)) data.argTypes = args.map((slot) => slot.type);
  if (typed.length > 0) data.propTypes = Object.fromEntries(typed.map(([k, s]) => [k, s.type!]));
  return data;
}

/** The data of a block's enabled items. */
export function blockToData(block: Block | undefined): PlainNode[] {
  return itemsOf(block)
    .filter((item) => item.dash === "")
    .map(toData);
}
