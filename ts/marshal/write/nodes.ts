import { shapeOf } from "../../data/untyped.js";
import { KdlNode } from "../../document/index.js";
import { viewOf, isArg, itemsOf, loneArg, membersOf, partsOf, type View } from "../view/parts.js";
import { sameDrafts } from "../encode/compare.js";
import type { NodeDraft } from "../encode/draft.js";
import { isUntypedSingle, pickVariant } from "../encode/values.js";
import { isMap, isPlain } from "../objects.js";
import { codecOfInstance } from "../plan/custom.js";
import { untyped, type Plan } from "../plan/plan.js";
import { addEntry, addNodes, reshape } from "./edits.js";
import { patchItems } from "./lists.js";
import { patchMembers } from "./maps.js";
import type { Patcher } from "./patcher.js";
import { changeChosenByEntry, changeFlag, changeShape } from "./shapes.js";
import { patchStruct } from "./structs.js";

/** A node to be patched: how many of its arguments are keys, and whether the value names it. */
export interface Site {
  node: KdlNode;
  keyArgCount: number;
  valueNamesNode: boolean;
}

/** Makes a node hold a value, unless it does already. */
export function patchNode(patcher: Patcher, plan: Plan, site: Site, value: unknown): void {
  const { node, keyArgCount, valueNamesNode } = site;
  const fresh = patcher.draft(plan, value, node.name, valueNamesNode);
  const old = patcher.oldDraft(plan, node, keyArgCount, node.name, valueNamesNode);
  if (!old || !sameDrafts(old, fresh)) changeNode(patcher, plan, site, value, fresh);
}

/** Makes a node hold a value that it does not. `fresh` is how that would be written anew. */
export function changeNode(
  patcher: Patcher,
  plan: Plan,
  site: Site,
  given: unknown,
  fresh: NodeDraft,
): void {
  const { node, keyArgCount, valueNamesNode } = site;
  const view = viewOf(node, keyArgCount);
  const isNull = (): boolean => plan.nullable && loneArg(viewOf(node, keyArgCount))?.value === null;
  if (plan.isScalar && plan.kind !== "any" && !plan.codec?.marshalKDL) {
    return changeLoneValue(patcher, plan, site, given, fresh);
  }
  if ((given === null && plan.nullable) || isNull()) return replace(patcher, site, fresh);
  const value = patcher.encoder.reverseSteps(plan, given);
  if (plan.kind === "union") changeUnion(patcher, plan, site, value, fresh);
  else if (plan.kind === "node" || plan.kind === "custom") {
    if (plan.kind === "node" || fresh.type !== undefined) node.setType(fresh.type);
    if (valueNamesNode && (plan.kind === "node" || fresh.name !== "-")) node.setName(fresh.name);
    reshape(patcher, view, fresh);
  } else if (plan.kind === "flag") changeFlag(plan, site, value as boolean, fresh);
  else changeBody(patcher, plan, view, value, () => fresh);
  if (isNull()) reshape(patcher, viewOf(node, keyArgCount), fresh);
}

function replace(patcher: Patcher, { node, keyArgCount }: Site, fresh: NodeDraft): void {
  if (fresh.type !== undefined) node.setType(fresh.type);
  if (fresh.name !== "-") node.setName(fresh.name);
  reshape(patcher, viewOf(node, keyArgCount), fresh);
}

function changeLoneValue(
  patcher: Patcher,
  plan: Plan,
  site: Site,
  value: unknown,
  fresh: NodeDraft,
): void {
  const view = viewOf(site.node, site.keyArgCount);
  const arg = view.entries.find(isArg);
  if (plan.byteList && typeof arg?.value === "number") {
    const listed = patcher.draft(plan.byteList, value ?? new Uint8Array(), fresh.name, false);
    // With no number left, the node would not show that it is a list.
    if (listed.args.length === 0) reshape(patcher, view, fresh);
    else changeNode(patcher, plan.byteList, site, value, listed);
  } else if (arg) patcher.set(plan, arg, fresh.args[0]!);
  else addEntry(site.node, fresh.args[0]!);
}

/** Changes the parts of a node or a document, for a value that has been through its transforms. */
export function changeBody(
  patcher: Patcher,
  plan: Plan,
  view: View,
  value: unknown,
  fresh: () => NodeDraft,
): void {
  const place =
    view.block instanceof KdlNode && !plan.spec.tag.childvalues ? undefined : "children";
  if (plan.kind === "choice") changeShape(patcher, plan, view, value, fresh);
  else if (plan.kind === "struct") patchStruct(patcher, plan.layout, view, value);
  else if (plan.kind === "any") changeUntyped(patcher, plan, view, value, fresh, place);
  else if (plan.kind === "map") {
    patchMembers(patcher, plan, membersOf(partsOf(view)), value, { parent: view.block, place });
  } else {
    const parts = itemsOf(plan, view, () => {});
    patchItems(patcher, plan, parts, value, { parent: view.block, place });
  }
}

/** Changes a body that no type describes. Where its shape changes, it is written anew. */
export function changeUntyped(
  patcher: Patcher,
  plan: Plan,
  view: View,
  value: unknown,
  fresh: () => NodeDraft,
  place: "children" | undefined,
): void {
  const { list, map } = untyped(plan.settings);
  const shape = shapeOf(view);
  const parts = partsOf(view);
  const home = { parent: view.block, place };
  if (Array.isArray(value) && (shape !== "object" || parts.length === 0)) {
    patchItems(patcher, list, parts, value, home);
  } else if (shape === "value" && isUntypedSingle(plan, value)) {
    patcher.set(untyped(plan.settings).value, view.entries[0]!, fresh().args[0]!);
  } else if (
    shape === "object" &&
    (isPlain(value) || isMap(value)) &&
    !codecOfInstance(value, plan.settings)
  ) {
    patchMembers(patcher, map, membersOf(parts), value, home);
  } else reshape(patcher, view, fresh());
}

function changeUnion(
  patcher: Patcher,
  plan: Plan,
  site: Site,
  value: unknown,
  fresh: NodeDraft,
): void {
  const { by, byLabel, other } = plan.variants;
  if (by === "arg" || by === "prop") return changeChosenByEntry(patcher, plan, site, value, fresh);
  const { variant, label, payload } = pickVariant(patcher.encoder, plan, value);
  let { node, keyArgCount } = site;
  let draft = fresh;
  if (plan.choosesByName && !site.valueNamesNode) {
    const only = node.children.find(({ name }) => plan.takes(name, true));
    if (!only) return void addNodes(node, fresh.children);
    [node, keyArgCount, draft] = [only, 0, fresh.children[0]!];
  }
  const oldLabel = plan.choosesByName ? node.name : node.type;
  const same = ((oldLabel === undefined ? undefined : byLabel.get(oldLabel)) ?? other) === variant;
  if (!same || variant === other) {
    if (plan.choosesByName) node.setName(draft.name);
    else node.setType(draft.type);
  }
  const valueNamesNode = plan.choosesByName ? variant === other : site.valueNamesNode;
  const inner = { node, keyArgCount, valueNamesNode };
  if (!same) return replace(patcher, inner, draft);
  patchNode(patcher, variant.plan, inner, payload);
  if (!plan.choosesByName && node.type === undefined) node.setType(label);
}
