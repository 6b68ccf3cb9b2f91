import { KdlNode, type KdlDocument } from "../../document/index.js";
import { untyped, type Plan } from "../plan/plan.js";
import { oneOf, quote } from "../wording.js";
import { readItems, readMap } from "./collections.js";
import { readCustomNode } from "./custom.js";
import { FAILED, type Decoder } from "./decoder.js";
import { nameSpan } from "../view/spans.js";
import {
  viewOf,
  isArg,
  isEntry,
  itemsOf,
  loneArg,
  membersOf,
  partsOf,
  documentView,
  withoutKeys,
  type View,
  type NodePart,
} from "../view/parts.js";
import { readShapes } from "./shapes.js";
import { readStruct } from "./structs.js";
import { readUnion } from "./unions.js";
import { readUntyped } from "./untyped.js";
import { expectedOf, readValue } from "./values.js";

/** Reads a whole document, or a node as one value. */
export function readRoot(decoder: Decoder, plan: Plan, root: KdlDocument | KdlNode): unknown {
  if (root instanceof KdlNode) return readNode(decoder, plan, root, 0, true);
  decoder.mark({ start: 0, end: 0 });
  const view = documentView(root);
  if (plan.fillsDocument) return decoder.applySteps(plan, readView(decoder, plan, view));
  if (root.nodes.length === 0 && plan.optional) return undefined;
  const node = onlyChild(decoder, plan, view);
  return node ? readNode(decoder, plan, node, 0, true) : FAILED;
}

/** Reads an entry or a node. */
export function readPart(
  decoder: Decoder,
  plan: Plan,
  part: NodePart,
  keyArgCount: number,
  valueNamesNode: boolean,
): unknown {
  return isEntry(part)
    ? readValue(decoder, plan, part)
    : readNode(decoder, plan, part, keyArgCount, valueNamesNode);
}

/**
 * Reads a node, without its first `keyArgCount` arguments. With `valueNamesNode`, its name may choose a variant.
 * Otherwise the name is a field's or a key, and the variant is its one child.
 */
export function readNode(
  decoder: Decoder,
  plan: Plan,
  node: KdlNode,
  keyArgCount: number,
  valueNamesNode: boolean,
): unknown {
  if (decoder.trace) decoder.mark(nameSpan(node));
  const view = viewOf(node, keyArgCount);
  if (plan.nullable && loneArg(view)?.value === null) return null;
  if (plan.kind === "any" || !plan.isScalar || plan.codec?.unmarshalKDL) {
    return decoder.applySteps(
      plan,
      readWhole(decoder, plan, view, keyArgCount, valueNamesNode),
      node,
    );
  }
  const { entries, children } = view;
  if (plan.byteList && typeof entries[0]?.value === "number") {
    return readNode(decoder, plan.byteList, node, keyArgCount, valueNamesNode);
  }
  const arg = loneArg(view) ?? entries.find(isArg);
  if (entries.length > 1 || children.length > 0 || !arg) {
    for (const part of partsOf(view)) if (part !== arg) decoder.unknown(part);
  }
  if (arg) return readValue(decoder, plan, arg);
  return decoder.missing(`the argument of ${quote(node.name)}: ${expectedOf(plan)}`, node);
}

function readWhole(
  decoder: Decoder,
  plan: Plan,
  view: View,
  keyArgCount: number,
  valueNamesNode: boolean,
): unknown {
  const node = view.block as KdlNode;
  switch (plan.kind) {
    case "flag":
      return readFlag(decoder, plan, view);
    case "node":
      return withoutKeys(node, keyArgCount);
    case "span":
      return node.span ?? { start: 0, end: 0 };
    case "union":
      return readUnion(decoder, plan, view, keyArgCount, valueNamesNode);
    case "custom":
      return readCustomNode(decoder, plan, node, keyArgCount);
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
  if (plan.kind === "choice") return readShapes(decoder, plan, view);
  if (plan.kind === "struct") return readStruct(decoder, plan, view);
  if (plan.kind === "any") return readUntyped(decoder, view);
  if (plan.kind === "map") return readMap(decoder, plan, membersOf(partsOf(view)));
  const items = itemsOf(plan, view, (part, item) => {
    const names = item?.itemNames ?? [];
    decoder.unknown(part, () => (isEntry(part) || !item ? [] : names.length > 0 ? names : ["-"]));
  });
  return readItems(decoder, plan, items, view);
}

/** The one child that a type takes from a body. Everything else there is reported. */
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
