import { KdlEntry, KdlNode } from "../../document/index.js";
import { planOfShape, shapeOfView, unwrapRoot } from "../json.js";
import { untyped, type Plan } from "../plan/plan.js";
import {
  isArg,
  isEntry,
  itemsOf,
  loneArg,
  partsOf,
  viewOf,
  viewOfNodes,
  type Block,
  type NodePart,
  type View,
} from "../view/parts.js";
import { nameSpan } from "../view/spans.js";
import { oneOf, quote } from "../wording.js";
import { nodeForApp, readCustomNode } from "./custom.js";
import { FAILED, type Decoder } from "./decoder.js";
import { readItems } from "./lists.js";
import { membersIn, readMap } from "./maps.js";
import { readShapes } from "./shapes.js";
import { readStruct } from "./structs.js";
import { readUnion } from "./unions.js";
import { readUntyped } from "./untyped.js";
import { expectedOf, readValue } from "./values.js";

/** Reads a whole document, or a node as one value. With a merger, it reads all the layers. */
export function readRoot(decoder: Decoder, plan: Plan, root: Block): unknown {
  decoder.allowsGaps = decoder.checks && !decoder.isDryRun;
  const value = readBlock(decoder, plan, root);
  decoder.allowsGaps = false;
  return value;
}

function readBlock(decoder: Decoder, plan: Plan, root: Block): unknown {
  if (root instanceof KdlNode) return readPart(decoder, plan, root, 0, true);
  decoder.mark({ start: 0, end: 0 });
  const view = decoder.merger?.rootView(plan) ?? viewOf(root, 0);
  if (plan.fillsDocument) return decoder.applySteps(plan, readView(decoder, plan, view));
  if (view.children.length === 0 && plan.optional) return undefined;
  const node = onlyChild(decoder, plan, view);
  return node ? readPart(decoder, plan, node, 0, true) : FAILED;
}

/** Reads an entry, a node without its first `keyArgCount` arguments, or the view of merged nodes. */
export function readPart(
  decoder: Decoder,
  plan: Plan,
  part: NodePart | View,
  keyArgCount: number,
  valueNamesNode: boolean,
): unknown {
  if (part instanceof KdlEntry) return readValue(decoder, plan, part);
  const view = part instanceof KdlNode ? decoder.viewOf(part, keyArgCount) : part;
  return readNode(decoder, plan, view, valueNamesNode);
}

/**
 * Reads the view of a node. With `valueNamesNode`, the node's name may choose a variant. Otherwise
 * the name is a field's or a key, and the variant is the node's one child.
 */
export function readNode(
  decoder: Decoder,
  plan: Plan,
  view: View,
  valueNamesNode: boolean,
): unknown {
  const node = view.block as KdlNode;
  if (decoder.isDryRun) decoder.mark(nameSpan(node));
  if (plan.nullable && loneArg(view)?.value === null) return null;
  if (plan.kind === "any" || !plan.isScalar || plan.codec?.unmarshalKDL) {
    return decoder.applySteps(plan, readWhole(decoder, plan, view, valueNamesNode), node);
  }
  const { entries, children } = view;
  if (plan.byteList && typeof entries[0]?.value === "number") {
    return readNode(decoder, plan.byteList, view, valueNamesNode);
  }
  const arg = loneArg(view) ?? entries.find(isArg);
  if (entries.length > 1 || children.length > 0 || !arg) {
    for (const part of partsOf(view)) if (part !== arg) decoder.unknown(part);
  }
  if (arg) return readValue(decoder, plan, arg);
  return decoder.missing(`the argument of ${quote(node.name)}: ${expectedOf(plan)}`, node);
}

function readWhole(decoder: Decoder, plan: Plan, view: View, valueNamesNode: boolean): unknown {
  const node = view.block as KdlNode;
  switch (plan.kind) {
    case "flag":
      return readFlag(decoder, plan, view);
    case "node":
      return nodeForApp(decoder, view);
    case "span":
      return node.span ?? { start: 0, end: 0 };
    case "union":
      return readUnion(decoder, plan, view, valueNamesNode);
    case "custom":
      return readCustomNode(decoder, plan, view);
    default:
      return readView(decoder, plan, view);
  }
}

function readFlag(decoder: Decoder, plan: Plan, view: View): unknown {
  const arg = plan.takesBoolean ? view.entries.find(isArg) : undefined;
  for (const part of partsOf(view)) if (part !== arg) decoder.unknown(part);
  return arg ? readValue(decoder, untyped(plan.settings).boolean, arg) : true;
}

/** Reads the parts of a node or a document, before the type's checks and transforms. */
export function readView(decoder: Decoder, plan: Plan, view: View): unknown {
  if (plan.json) {
    const wrapped = unwrapRoot(view);
    if (wrapped) return readView(decoder, plan, decoder.viewOf(wrapped, 0));
    const shape = shapeOfView(plan, view);
    const own = planOfShape(plan, shape, (view.block as KdlNode).name);
    if (shape === "value") return readValue(decoder, own, view.entries[0]!);
    if (own !== plan) return decoder.applySteps(own, readView(decoder, own, view));
  }
  if (plan.kind === "choice") return readShapes(decoder, plan, view);
  if (plan.kind === "struct") return readStruct(decoder, plan, view);
  if (plan.kind === "any") {
    // Untyped nodes of several files merge only at the top level.
    if (!view.shares || view.block instanceof KdlNode) return readUntyped(decoder, view);
    const merged = decoder.merger!.mergeUntyped(view.children);
    return readUntyped(decoder, viewOfNodes(view.block, merged));
  }
  if (plan.kind === "map")
    return readMap(decoder, plan, membersIn(decoder, plan, partsOf(view), view), view);
  const items = itemsOf(plan, view, (part, item) => {
    const names = item?.itemNames ?? [];
    decoder.unknown(part, () => (isEntry(part) || !item ? [] : names.length > 0 ? names : ["-"]));
  });
  return readItems(decoder, plan, items, view);
}

/** The one child that a type takes from a view. Everything else there is reported. */
export function onlyChild(decoder: Decoder, plan: Plan, view: View): KdlNode | undefined {
  const before = decoder.problems.length;
  for (const entry of view.entries) decoder.unknown(entry);
  let only: KdlNode | undefined;
  for (const child of view.children) {
    if (!plan.takes(child.name, true)) decoder.unknown(child, () => plan.itemNames);
    else if (only) decoder.repeated(only, child);
    else only = child;
  }
  if (only || decoder.problems.length > before) return only;
  const names = plan.itemNames.map(quote);
  decoder.missing(names.length > 0 ? `the node ${oneOf(names)}` : "a node", view.block);
  return undefined;
}
