import { KdlNode } from "../../document/index.js";
import { Decoder } from "../decode/decoder.js";
import { unionShapeOf } from "../decode/shapes.js";
import type { NodeDraft } from "../encode/draft.js";
import { writeShapes } from "../encode/shapes.js";
import { pickVariant } from "../encode/values.js";
import type { Plan } from "../plan/plan.js";
import { variantFor } from "../plan/variants.js";
import { chooserIn, type View } from "../view/parts.js";
import type { EditableView } from "./editable-view.js";
import { addNodes, emptyDraft, reshape } from "./edits.js";
import { changeParts, patchNode, replaceNode, type LazyDraft } from "./nodes.js";

// A union's node is edited part by part while its variant or shape stays, and otherwise rewritten.

/** Changes the node of a union whose variants have labels. */
export function changeUnion(
  outer: EditableView,
  plan: Plan,
  value: unknown,
  valueNamesNode: boolean,
  fresh: NodeDraft,
): void {
  const { writer } = outer;
  const { by, other } = plan.variants;
  const { variant, label, payload } = pickVariant(writer.encoder, plan, value);
  const patchVariant = (view: EditableView, namesNode: boolean): void =>
    writer.at(variant.spreads ? [] : ["value"], () =>
      patchNode(view, variant.plan, payload, namesNode),
    );
  let [view, draft] = [outer, fresh];
  if (by === "arg" || by === "prop") {
    const entry = chooserIn(plan, view);
    if (!entry || variantFor(plan.variants, entry.value) !== variant)
      return reshape(writer, view, fresh);
    if (variant === other && entry.value !== label) entry.setValue(label!);
    return patchVariant(by === "arg" ? view.ofNode(view.node, view.keyArgCount + 1) : view, false);
  }
  if (by === "name" && !valueNamesNode) {
    const only = view.children.find(({ name }) => plan.takes(name, true));
    if (!only) return void addNodes(view.node, fresh.children);
    [view, draft] = [view.ofNode(only), fresh.children[0]!];
  }
  const { node } = view;
  const stays = variantFor(plan.variants, by === "name" ? node.name : node.type) === variant;
  if (!stays || variant === other) {
    if (by === "name") node.setName(draft.name);
    else node.setType(draft.type);
  }
  if (!stays) return replaceNode(view, draft);
  patchVariant(view, by === "name" ? variant === other : valueNamesNode);
  if (by === "type" && node.type === undefined) node.setType(label);
}

/** Changes the parts of a union of shapes. */
export function changeShape(
  view: EditableView,
  plan: Plan,
  value: unknown,
  fresh: LazyDraft,
): void {
  const { block, writer } = view;
  const { encoder, decoder, merger } = writer;
  const current = (): View => decoder.viewOf(block, view.keyArgCount);
  const currentShape = (): Plan =>
    unionShapeOf(new Decoder(decoder.options, decoder.version, merger), plan, current());
  const shape = writeShapes(encoder, plan, value, emptyDraft(block));
  if (currentShape() === shape) {
    if (block instanceof KdlNode) patchNode(view, shape, value);
    else changeParts(view, shape, encoder.reverseSteps(shape, value), fresh);
    // What the edit left may fit an earlier shape.
    if (currentShape() === shape) return;
  }
  const draft = fresh();
  if (block instanceof KdlNode && plan.selfNamed) block.setName(draft.name);
  reshape(writer, current(), draft);
}
