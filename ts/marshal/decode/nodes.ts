import { KdlNode, type KdlDocument } from "../../document/index.js";
import { untyped, type Plan } from "../plan/plan.js";
import { oneOf, quote } from "../wording.js";
import { readItems, readMap } from "./collections.js";
import { readCustomNode } from "./custom.js";
import { FAILED, type Decoder } from "./decoder.js";
import { nameSpan } from "./places.js";
import {
  bodyOf,
  isArg,
  isEntry,
  itemsOf,
  loneArg,
  membersOf,
  partsOf,
  rootBody,
  withoutKeys,
  type Body,
  type NodePart,
} from "./parts.js";
import { readShapes } from "./shapes.js";
import { readStruct } from "./structs.js";
import { readUnion } from "./unions.js";
import { readUntyped } from "./untyped.js";
import { expectedOf, readValue } from "./values.js";

/** Reads a whole document, or a node as one value. */
export function readRoot(decoder: Decoder, plan: Plan, root: KdlDocument | KdlNode): unknown {
  if (root instanceof KdlNode) return readNode(decoder, plan, root, 0, true);
  decoder.mark({ start: 0, end: 0 });
  const body = rootBody(root);
  if (plan.fillsDocument) return decoder.refine(plan, readBody(decoder, plan, body));
  if (root.nodes.length === 0 && plan.optional) return undefined;
  const node = onlyChild(decoder, plan, body);
  return node ? readNode(decoder, plan, node, 0, true) : FAILED;
}

/** Reads an entry or a node. */
export function readPart(
  decoder: Decoder,
  plan: Plan,
  part: NodePart,
  skip: number,
  free: boolean,
): unknown {
  return isEntry(part) ? readValue(decoder, plan, part) : readNode(decoder, plan, part, skip, free);
}

/**
 * Reads a node, without its first `skip` arguments. With `free`, its name may choose a variant.
 * Otherwise the name is a field's or a key, and the variant is its one child.
 */
export function readNode(
  decoder: Decoder,
  plan: Plan,
  node: KdlNode,
  skip: number,
  free: boolean,
): unknown {
  if (decoder.trail) decoder.mark(nameSpan(node));
  const body = bodyOf(node, skip);
  if (plan.nullable && loneArg(body)?.value === null) return null;
  if (plan.kind === "any" || !plan.isScalar || plan.codec?.unmarshalKDL) {
    return decoder.refine(plan, readWhole(decoder, plan, body, skip, free), node);
  }
  const { entries, children } = body;
  if (plan.byteList && typeof entries[0]?.value === "number") {
    return readNode(decoder, plan.byteList, node, skip, free);
  }
  const arg = loneArg(body) ?? entries.find(isArg);
  if (entries.length > 1 || children.length > 0 || !arg) {
    for (const part of partsOf(body)) if (part !== arg) decoder.unknown(part);
  }
  if (arg) return readValue(decoder, plan, arg);
  return decoder.missing(`the argument of ${quote(node.name)}: ${expectedOf(plan)}`, node);
}

function readWhole(decoder: Decoder, plan: Plan, body: Body, skip: number, free: boolean): unknown {
  const node = body.owner as KdlNode;
  switch (plan.kind) {
    case "flag":
      return readFlag(decoder, plan, body);
    case "node":
      return withoutKeys(node, skip);
    case "span":
      return node.span ?? { start: 0, end: 0 };
    case "union":
      return readUnion(decoder, plan, body, skip, free);
    case "custom":
      return readCustomNode(decoder, plan, node, skip);
    default:
      return readBody(decoder, plan, body);
  }
}

function readFlag(decoder: Decoder, plan: Plan, body: Body): unknown {
  const arg = plan.takesBoolean ? body.entries.find(isArg) : undefined;
  for (const part of partsOf(body)) if (part !== arg) decoder.unknown(part);
  return arg ? readValue(decoder, untyped(plan.settings).boolean, arg) : true;
}

/** Reads the parts of a node or a document, before the type's checks and transforms. */
export function readBody(decoder: Decoder, plan: Plan, body: Body): unknown {
  if (plan.kind === "choice") return readShapes(decoder, plan, body);
  if (plan.kind === "struct") return readStruct(decoder, plan, body);
  if (plan.kind === "any") return readUntyped(decoder, body);
  if (plan.kind === "map") return readMap(decoder, plan, membersOf(partsOf(body)));
  const items = itemsOf(plan, body, (part, item) => {
    const names = item?.itemNames ?? [];
    decoder.unknown(part, () => (isEntry(part) || !item ? [] : names.length > 0 ? names : ["-"]));
  });
  return readItems(decoder, plan, items, body);
}

/** The one child that a type takes from a body. Everything else there is reported. */
export function onlyChild(decoder: Decoder, plan: Plan, body: Body): KdlNode | undefined {
  const before = decoder.problems.length;
  for (const entry of body.entries) decoder.unknown(entry);
  let only: KdlNode | undefined;
  for (const child of body.children) {
    if (!plan.takes(child.name, true)) decoder.unknown(child, () => plan.itemNames);
    else if (only) decoder.repeated(only, child);
    else only = child;
  }
  if (only || decoder.problems.length > before) return only;
  const names = plan.itemNames.map(quote);
  decoder.missing(names.length > 0 ? `the node ${oneOf(names)}` : "a node", body.owner);
  return undefined;
}
