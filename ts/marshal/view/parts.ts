import { partsByKey } from "../../data/untyped.js";
import { KdlEntry, KdlNode, type KdlDocument } from "../../document/index.js";
import type { Value } from "../../syntax/value.js";
import { addTo } from "../objects.js";
import type { Field, Layout } from "../plan/layout.js";
import { isAmong } from "../plan/name-table.js";
import type { Plan } from "../plan/plan.js";

// Which part of a node belongs to which part of a value. The decoder and the writer share it.

/** An argument, a property or a child. */
export type NodePart = KdlEntry | KdlNode;

/** A node or a document: what holds parts. */
export type Block = KdlNode | KdlDocument;

/**
 * What a type sees of the block that holds its value: the parts, in order of precedence. In a config,
 * several blocks may give one value, and a block may include files. The view then spans them all.
 */
export interface View {
  /** The block, or the last of several. */
  readonly block: Block;
  /** How many leading arguments are keys of a map or choose a variant. `entries` leaves them out. */
  readonly keyArgCount: number;
  readonly entries: readonly KdlEntry[];
  readonly children: readonly KdlNode[];
  /** What each block contributes. Absent for one block without includes, which needs no merging. */
  readonly shares: readonly View[] | undefined;
}

/** An empty list of anything. */
export const NONE: readonly never[] = [];

/** Whether a part is an argument or a property. */
export function isEntry(part: NodePart): part is KdlEntry {
  return part instanceof KdlEntry;
}

/** Whether a part is an argument. */
export function isArg(part: NodePart): part is KdlEntry {
  return part instanceof KdlEntry && part.key === undefined;
}

/** Whether a part is a child. */
export function isNode(part: NodePart): part is KdlNode {
  return part instanceof KdlNode;
}

/** A child's name or a property's key. An argument has neither. */
export function partName(part: NodePart): string | undefined {
  return isEntry(part) ? part.key : part.name;
}

/** The block that a part is directly in. */
export function parentOf(part: NodePart): Block {
  return part instanceof KdlNode ? (part.parent ?? part.document!) : part.node!;
}

/** The view of one block as it is written. */
export function viewOf(block: Block, keyArgCount: number): View {
  let entries = block instanceof KdlNode ? block.entries : NONE;
  let left = keyArgCount;
  if (keyArgCount > 0) entries = entries.filter((entry) => entry.key !== undefined || left-- <= 0);
  return { block, keyArgCount, entries, children: block.children, shares: undefined };
}

/** The view of just some children of a block. */
export function viewOfNodes(block: Block, children: readonly KdlNode[]): View {
  return { block, keyArgCount: 0, entries: NONE, children, shares: undefined };
}

/** The argument or property that chooses the variant of a union, if the view has it. */
export function chooserIn(plan: Plan, { entries }: View): KdlEntry | undefined {
  const { prop } = plan.variants;
  if (prop === undefined) return entries.find(isArg);
  return entries.findLast(({ key }) => key !== undefined && isAmong(key, [prop], plan.settings));
}

/** Everything in a view, in order of precedence. */
export function partsOf({ entries, children, shares }: View): readonly NodePart[] {
  if (shares) return shares.flatMap(partsOf);
  return entries.length === 0
    ? children
    : children.length === 0
      ? entries
      : [...entries, ...children];
}

/** The argument of a view that has nothing else. */
export function loneArg({ entries, children }: View): KdlEntry | undefined {
  const [entry] = entries;
  return entries.length === 1 && children.length === 0 && isArg(entry!) ? entry : undefined;
}

/** Where `bind` reports the parts that no field takes, and those given twice. */
export interface BindErrors {
  unknown(part: NodePart, layout: Layout): void;
  repeated(first: NodePart, again: NodePart, field: Field): void;
}

/** The parts of each slot of a layout: one part, or a list if the slot takes many, or a JSON list is repeated. */
export type SlotParts = (NodePart | NodePart[] | undefined)[];

/** The parts in one slot, as a list. */
export function listOf(bound: SlotParts[number]): readonly NodePart[] {
  return Array.isArray(bound) ? bound : bound ? [bound] : NONE;
}

/** Assigns each part of one block's view to the field that takes it. */
export function bind(layout: Layout, view: View, errors: BindErrors): SlotParts {
  const slotParts: SlotParts = layout.slots.map(nothing);
  const { entries, children } = view;
  let position = 0;
  for (let at = 0; at < entries.length; at++) {
    const entry = entries[at]!;
    const { key } = entry;
    if (layout.isChooser && key !== undefined && layout.isChooser(key)) continue;
    const field =
      key === undefined
        ? (layout.args[position++] ?? layout.restArgs)
        : (layout.props.get(key) ?? layout.restProps);
    if (field) assign(slotParts, field, entry, errors);
    else errors.unknown(entry, layout);
  }
  for (let at = 0; at < children.length; at++) {
    const child = children[at]!;
    const field = layout.nodes.get(child.name) ?? layout.restNodes;
    if (field && !(field.propOnly && view.block instanceof KdlNode))
      assign(slotParts, field, child, errors);
    else errors.unknown(child, layout);
  }
  return slotParts;
}

function nothing(): undefined {
  return undefined;
}

function assign(slotParts: SlotParts, field: Field, part: NodePart, errors: BindErrors): void {
  const held = slotParts[field.index];
  if (held === undefined) slotParts[field.index] = field.takesMany ? [part] : part;
  else if (Array.isArray(held)) held.push(part);
  else if (overrides(part, held)) slotParts[field.index] = part;
  else if (field.plan.json?.shapesAt().array()) slotParts[field.index] = [held, part];
  else errors.repeated(held, part, field);
}

/** Of two properties with one key, KDL lets the later one count. */
function overrides(later: NodePart, earlier: NodePart): boolean {
  return isEntry(later) && isEntry(earlier) && later.key === earlier.key;
}

/** Whether any part was bound to a field, or to a field flattened into it. */
export function isBound(field: Field, slotParts: SlotParts): boolean {
  if (field.fields) return field.fields.some((inner) => isBound(inner, slotParts));
  return slotParts[field.index] !== undefined;
}

/** The parts of a view that are the items of a list or tuple. */
export function itemsOf(
  plan: Plan,
  view: View,
  unknown: (part: NodePart, item?: Plan) => void,
): NodePart[] {
  const anyName = !(view.block instanceof KdlNode);
  const items: NodePart[] = [];
  for (const part of partsOf(view)) {
    const item = plan.item ?? plan.items[items.length];
    const fits = isEntry(part)
      ? item?.isScalar && (part.key === undefined || plan.spec.tag.pairs)
      : item?.takes(part.name, anyName);
    if (fits) items.push(part);
    else unknown(part, item);
  }
  return items;
}

/** One key of a map, and what was written for it. */
export interface Member {
  key: Value;
  /** Where the key is spelt: an argument in a map tagged `multiple`, and otherwise the part itself. */
  keyPart: NodePart;
  /** More than one is a repeat, unless the item is itself a map that `multiple` goes on into. */
  parts: NodePart[];
  /** How many arguments of each part are keys. */
  keyArgCount: number;
}

/** Where a part spells the key of its member. */
export function keyPartOf(part: NodePart, keyArgCount: number): NodePart {
  return keyArgCount > 0 ? (part as KdlNode).entry(keyArgCount - 1)! : part;
}

/** The members of a map: arguments by their index, properties by key and children by name. */
export function namedMembers(parts: readonly NodePart[]): Member[] {
  const members = partsByKey(parts, partName, (part) => isEntry(part) && part.key !== undefined);
  return Array.from(members, ([key, held]) => ({
    key,
    keyPart: held[0]!,
    parts: held,
    keyArgCount: 0,
  }));
}

/** The nodes of a `multiple` map by their argument at `depth`, and those that have no such one. */
export function keyedMembers(
  nodes: readonly KdlNode[],
  depth: number,
): { members: Member[]; keyless: KdlNode[] } {
  const groups = new Map<Value, KdlNode[]>();
  const keyless: KdlNode[] = [];
  for (const node of nodes) {
    const key = node.args[depth];
    if (key === undefined) keyless.push(node);
    else addTo(groups, key, node);
  }
  const members = Array.from(groups, ([key, parts]) => {
    return { key, keyPart: parts[0]!.entry(depth)!, parts, keyArgCount: depth + 1 };
  });
  return { members, keyless };
}
