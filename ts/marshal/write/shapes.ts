import { KdlNode } from "../../document/index.js";
import { Decoder } from "../decode/decoder.js";
import { bodyOf, chooserIn, isArg, rootBody, skipOf, type Body } from "../decode/parts.js";
import { shapeIn } from "../decode/shapes.js";
import type { NodeDraft } from "../encode/draft.js";
import { writeShapes } from "../encode/shapes.js";
import { pickVariant } from "../encode/values.js";
import type { Plan } from "../plan/plan.js";
import { variantFor } from "../plan/variants.js";
import { addCell, reshape } from "./edits.js";
import { changeBody, patchNode, type Site } from "./nodes.js";
import { modelOf, type Patcher } from "./patcher.js";

/** Changes the body of a union of shapes: within its shape if that stays, and otherwise anew. */
export function changeShape(
  patcher: Patcher,
  plan: Plan,
  body: Body,
  value: unknown,
  fresh: () => NodeDraft,
): void {
  const { encoder, decoder } = patcher;
  const { owner } = body;
  const skip = skipOf(body);
  const current = (): Body => (owner instanceof KdlNode ? bodyOf(owner, skip) : rootBody(owner));
  const held = (): Plan => shapeIn(new Decoder(decoder.options, decoder.version), plan, current());
  const shape = writeShapes(encoder, plan, value, modelOf(body));
  if (held() === shape) {
    if (owner instanceof KdlNode)
      patchNode(patcher, shape, { node: owner, skip, free: false }, value);
    else changeBody(patcher, shape, body, encoder.unrefine(shape, value), fresh);
    // What the edit left may fit an earlier shape.
    if (held() === shape) return;
  }
  const draft = fresh();
  if (owner instanceof KdlNode && draft.type !== undefined) owner.setType(draft.type);
  if (owner instanceof KdlNode && plan.selfNamed) owner.setName(draft.name);
  reshape(patcher, current(), draft);
}

/** Changes the node of a union that its first argument or a property chooses in. */
export function changeChosenByEntry(
  patcher: Patcher,
  plan: Plan,
  { node, skip }: Site,
  value: unknown,
  fresh: NodeDraft,
): void {
  const { variant, label, payload } = pickVariant(patcher.encoder, plan, value);
  const body = bodyOf(node, skip);
  const entry = chooserIn(plan, body);
  if (!entry || variantFor(plan.variants, entry.value) !== variant) {
    if (fresh.type !== undefined) node.setType(fresh.type);
    return reshape(patcher, body, fresh);
  }
  if (variant === plan.variants.other && entry.value !== label) entry.setValue(label!);
  const inner = { node, skip: isArg(entry) ? skip + 1 : skip, free: false };
  patchNode(patcher, variant.plan, inner, payload);
}

/** Turns a flag on or off where it stands, if it can say which it is. */
export function changeFlag(plan: Plan, { node, skip }: Site, on: boolean, fresh: NodeDraft): void {
  if (!plan.takesBoolean) return;
  const arg = bodyOf(node, skip).entries.find(isArg);
  if (arg) arg.setValue(on);
  else if (!on) addCell(node, fresh.args[0]!);
}
