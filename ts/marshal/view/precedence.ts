import type { KdlDocument, KdlNode } from "../../document/index.js";
import { planOfRepeats, shapeIn } from "../json.js";
import type { Field } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import type { Layers } from "./layers.js";
import { isNode, loneArg, parentOf, viewOf, type Block, type NodePart } from "./parts.js";

// The merge rules: of the parts that several blocks give for one value, which take effect.
// Parts are always in order of precedence, so a later one wins.

/** Whether the blocks that give a value of this type are merged, rather than the last one taken. */
export function merges(plan: Plan): boolean {
  const { kind, spec } = plan;
  if (spec.merge === "replace") return false;
  if (kind === "list") return spec.merge !== undefined;
  if (plan.json && kind === "any") return true;
  const wrapped = kind === "struct" ? plan.layout.fields[0] : undefined;
  if (wrapped?.isWrapper)
    return wrapped.takesMany || wrapped.fields ? joins(wrapped) : merges(wrapped.plan);
  return kind === "struct" || kind === "map";
}

/** Whether a field that takes many parts takes them from every block, and not just the last. */
export function joins({ plan, place }: Field): boolean {
  const { merge } = plan.spec;
  return merge === undefined ? place !== "args" && plan.kind !== "tuple" : merge !== "replace";
}

/** Whether a part can be merged with others: it is a node, and does not say null. In JSON, it is an object. */
export function isMergeable(plan: Plan, part: NodePart, keyArgCount: number): part is KdlNode {
  if (isNode(part) && plan.json && keyArgCount === 0 && plan.kind !== "list")
    return (
      shapeIn(plan, part) === "object" && !planOfRepeats(plan, parentOf(part).getAll(part.name))
    );
  return isNode(part) && !(plan.nullable && loneArg(viewOf(part, keyArgCount))?.value === null);
}

/** The parts that take effect for one value. A null cancels all the parts before it. */
export function effectiveParts(
  plan: Plan,
  parts: readonly NodePart[],
  keyArgCount: number,
): readonly NodePart[] {
  if (parts.length < 2) return parts;
  if (!merges(plan)) return parts.slice(-1);
  const barrier = parts.findLastIndex((part) => !isMergeable(plan, part, keyArgCount));
  return parts.slice(Math.min(barrier + 1, parts.length - 1));
}

/** The parts that are directly in a block. Those of a file that is included twice come once. */
export function partsIn<P extends NodePart>(block: Block, parts: readonly P[]): P[] {
  return [...new Set(parts.filter((part) => parentOf(part) === block))];
}

/** The parts that are in the same block as the last one. */
export function inLastBlock<P extends NodePart>(parts: readonly P[]): readonly P[] {
  return parts.length > 1 ? partsIn(parentOf(parts.at(-1)!), parts) : parts;
}

/** The documents that take effect. A type that does not merge takes the last one that has nodes. */
export function effectiveDocuments(plan: Plan, layers: Layers): readonly KdlDocument[] {
  const all = layers.documents;
  if (["struct", "list", "map", "any"].includes(plan.kind) && plan.spec.merge !== "replace")
    return all;
  return [all.findLast((document) => layers.childrenOf(document).length > 0) ?? all.at(-1)!];
}
