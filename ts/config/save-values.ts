import { KdlNode } from "../document/index.js";
import { chooserIn, itemsOf, partsOf, type NodePart } from "../marshal/view/parts.js";
import { NodeDraft } from "../marshal/encode/draft.js";
import { writeShapes } from "../marshal/encode/shapes.js";
import { pickVariant } from "../marshal/encode/values.js";
import { isFields } from "../marshal/objects.js";
import { patchNode } from "../marshal/write/nodes.js";
import type { Plan } from "../marshal/plan/plan.js";
import { Blocks } from "./blocks.js";
import { asTyped, effectiveParts, expandedBody, isShareable, merges, ownBody } from "./given.js";
import { variantPlan } from "./includes.js";
import { saveItems } from "./save-lists.js";
import { saveMembers } from "./save-maps.js";
import { saveStruct } from "./save-structs.js";
import type { Saver } from "./saver.js";

// Saving follows the type down for as long as a value is spread over several blocks or files. What
// lies within one writable node is left to write-back.

/** The parts given for one value, and the blocks that they are in. */
export interface Given {
  plan: Plan;
  parts: readonly NodePart[];
  /** How many arguments of each part are keys. */
  keyArgCount: number;
  /** Whether the value names its node. */
  valueNamesNode: boolean;
  /** Absent if no new block can add to the value, as with an item of a list. */
  outer: Blocks | undefined;
}

/** Saves a changed value part by part if it is spread out, and says whether it was. */
export function saveSpread(saver: Saver, given: Given, value: unknown): boolean {
  const { plan, keyArgCount, outer } = given;
  const parts = effectiveParts(plan, given.parts, keyArgCount);
  const last = parts.at(-1);
  if (!last || !isShareable(plan, last, keyArgCount) || value === null || value === undefined)
    return false;
  const hasIncludes = saver.files.hasIncludes(last);
  const isShared = merges(plan) && (outer !== undefined || parts.length > 1);
  if (!hasIncludes && (!isShared || (parts.length === 1 && saver.isInTarget(last)))) return false;
  if (!isShared && !saver.isWritable(last)) return false;
  if (plan.choosesByName) return saveVariant(saver, given, last, value);
  if (plan.kind === "union" || plan.kind === "choice") return saveChosen(saver, given, last, value);
  if (plan.kind === "scalar" || plan.kind === "flag") return false;
  const blocks = new Blocks(saver, parts as KdlNode[], keyArgCount, isShared ? outer : undefined);
  saveBlocks(saver, plan, blocks, saver.patcher.encoder.reverseSteps(plan, value));
  return true;
}

/** A node with includes in it keeps them while its variant stays. */
function saveVariant(
  saver: Saver,
  { plan, keyArgCount, valueNamesNode }: Given,
  node: KdlNode,
  given: unknown,
): boolean {
  const { encoder } = saver.patcher;
  const { variant, payload } = pickVariant(encoder, plan, encoder.reverseSteps(plan, given));
  const chosen = valueNamesNode ? node : saver.files.childrenOf(node)[0];
  if (!chosen) return false;
  const site = {
    node: chosen,
    keyArgCount: valueNamesNode ? keyArgCount : 0,
    valueNamesNode: true,
  };
  const inner = {
    plan: variant.plan,
    parts: [chosen],
    keyArgCount: site.keyArgCount,
    valueNamesNode: false,
    outer: undefined,
  };
  if (variantPlan(plan, chosen) === variant.plan && saveSpread(saver, inner, payload)) return true;
  if (chosen === node || chosen.parent === node) return false;
  if (!saver.isWritable(chosen)) saver.refuseReadOnly("cannot be changed", chosen);
  patchNode(saver.patcher, plan, site, given);
  return true;
}

/** The same for the other unions. Another variant starts without the includes. */
function saveChosen(
  saver: Saver,
  { plan, keyArgCount }: Given,
  node: KdlNode,
  given: unknown,
): boolean {
  const { patcher, files } = saver;
  const value = patcher.encoder.reverseSteps(plan, given);
  const old = saver.merger.chosen(plan, node, keyArgCount);
  const picked = plan.kind === "union" ? pickVariant(patcher.encoder, plan, value) : undefined;
  const shape =
    picked?.variant.plan ??
    (old && writeShapes(patcher.encoder, plan, value, new NodeDraft(node.name, 0)));
  const isRelabelled = picked?.variant.labels.length === 0;
  if (old && old.plan === shape) {
    const inner = { ...old, parts: [node], valueNamesNode: false, outer: undefined };
    if (isRelabelled) relabel(plan, node, keyArgCount, picked.label);
    if (saveSpread(saver, inner, picked ? picked.payload : value)) return true;
  }
  const own = new Set(files.childrenOf(node));
  saver.remove(node.children.filter((child) => !own.has(child) || files.hasIncludes(child)));
  return false;
}

/** The catch-all of a union keeps its label in the value, where it can change. */
function relabel(plan: Plan, node: KdlNode, keyArgCount: number, label: string | undefined): void {
  const entry =
    plan.variants.by === "type" ? undefined : chooserIn(plan, ownBody(node, keyArgCount));
  if (!entry) node.setType(label);
  else if (entry.value !== label) entry.setValue(label!);
}

/** Writing the node anew would copy into it all that it includes. */
function refuseIncludes(saver: Saver, node: KdlNode | undefined): never {
  const help =
    "Such a value is written whole, which would copy what it includes. Change the file itself.";
  return saver.refuse("cannot be changed, as part of it is in an included file", node, help);
}

/** Makes some blocks hold a value that has been through its transforms. */
export function saveBlocks(saver: Saver, given: Plan, blocks: Blocks, value: unknown): void {
  if (given.kind === "struct") return saveStruct(saver, given, blocks, value);
  const last = blocks.all.at(-1)!;
  const isTop = !(last instanceof KdlNode);
  const bodies = blocks.all.map((block) => expandedBody(saver.files, block, blocks.keyArgCount));
  const parts = bodies.flatMap(partsOf);
  const plan = isTop ? typedFor(saver, given, parts, value) : given;
  const place = isTop || plan.spec.tag.childvalues ? "children" : undefined;
  if (plan.kind === "map") return saveMembers(saver, plan, parts, value, { blocks, place });
  if (plan.kind !== "list" && plan.kind !== "tuple")
    return refuseIncludes(saver, isTop ? undefined : last);
  const items = bodies.flatMap((view) => itemsOf(plan, view, () => {}));
  saveItems(saver, plan, items, value, { blocks, place });
}

/** The type by which untyped nodes are saved, which is that by which they were merged. */
export function typedFor(
  saver: Saver,
  given: Plan,
  parts: readonly NodePart[],
  value: unknown,
): Plan {
  const plan = asTyped(given, parts);
  if (plan === given || (plan.kind === "list" ? Array.isArray(value) : isFields(value)))
    return plan;
  return saver.refuse("cannot change between a list and a record, as it is in several files");
}
