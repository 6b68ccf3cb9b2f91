import { KdlNode } from "../../document/index.js";
import { Decoder } from "../decode/decoder.js";
import { viewOf, chooserIn, isArg, documentView, keyArgCountOf, type View } from "../view/parts.js";
import { shapeIn } from "../decode/shapes.js";
import type { NodeDraft } from "../encode/draft.js";
import { writeShapes } from "../encode/shapes.js";
import { pickVariant } from "../encode/values.js";
import type { Plan } from "../plan/plan.js";
import { variantFor } from "../plan/variants.js";
import { addEntry, reshape } from "./edits.js";
import { changeBody, patchNode, type Site } from "./nodes.js";
import { modelOf, type Patcher } from "./patcher.js";

/** Changes the body of a union of shapes: within its shape if that stays, and otherwise anew. */
export function changeShape(
  patcher: Patcher,
  plan: Plan,
  view: View,
  value: unknown,
  fresh: () => NodeDraft,
): void {
  const { encoder, decoder } = patcher;
  const { block } = view;
  const keyArgCount = keyArgCountOf(view);
  const current = (): View =>
    block instanceof KdlNode ? viewOf(block, keyArgCount) : documentView(block);
  const held = (): Plan => shapeIn(new Decoder(decoder.options, decoder.version), plan, current());
  const shape = writeShapes(encoder, plan, value, modelOf(view));
  if (held() === shape) {
    if (block instanceof KdlNode)
      patchNode(patcher, shape, { node: block, keyArgCount, valueNamesNode: false }, value);
    else changeBody(patcher, shape, view, encoder.reverseSteps(shape, value), fresh);
    // What the edit left may fit an earlier shape.
    if (held() === shape) return;
  }
  const draft = fresh();
  if (block instanceof KdlNode && draft.type !== undefined) block.setType(draft.type);
  if (block instanceof KdlNode && plan.selfNamed) block.setName(draft.name);
  reshape(patcher, current(), draft);
}

/** Changes the node of a union that its first argument or a property chooses in. */
export function changeChosenByEntry(
  patcher: Patcher,
  plan: Plan,
  { node, keyArgCount }: Site,
  value: unknown,
  fresh: NodeDraft,
): void {
  const { variant, label, payload } = pickVariant(patcher.encoder, plan, value);
  const view = viewOf(node, keyArgCount);
  const entry = chooserIn(plan, view);
  if (!entry || variantFor(plan.variants, entry.value) !== variant) {
    if (fresh.type !== undefined) node.setType(fresh.type);
    return reshape(patcher, view, fresh);
  }
  if (variant === plan.variants.other && entry.value !== label) entry.setValue(label!);
  const inner = {
    node,
    keyArgCount: isArg(entry) ? keyArgCount + 1 : keyArgCount,
    valueNamesNode: false,
  };
  patchNode(patcher, variant.plan, inner, payload);
}

/** Turns a flag on or off where it stands, if it can say which it is. */
export function changeFlag(
  plan: Plan,
  { node, keyArgCount }: Site,
  on: boolean,
  fresh: NodeDraft,
): void {
  if (!plan.takesBoolean) return;
  const arg = viewOf(node, keyArgCount).entries.find(isArg);
  if (arg) arg.setValue(on);
  else if (!on) addEntry(node, fresh.args[0]!);
}
