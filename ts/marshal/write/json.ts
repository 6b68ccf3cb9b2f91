// Edits of JSON values, whose shape may change, and whose lists may be repeated nodes.
import { KdlNode } from "../../document/index.js";
import {
  planOfRepeats,
  planOfShape,
  shapeIn,
  shapeOfValue,
  shapeOfView,
  unwrapRoot,
} from "../json.js";
import type { Plan } from "../plan/plan.js";
import { isEntry, isNode, loneArg, parentOf, viewOf, type NodePart } from "../view/parts.js";
import type { EditableView } from "./editable-view.js";
import { reshape } from "./edits.js";
import { patchNodes } from "./lists.js";
import { changeByKind, type LazyDraft } from "./nodes.js";

/** Changes the parts of a JSON value: in place if its shape stays, and otherwise anew. */
export function changeJson(view: EditableView, plan: Plan, value: unknown, fresh: LazyDraft): void {
  const { writer, block, keyArgCount } = view;
  const node = block instanceof KdlNode ? block : undefined;
  const shape = shapeOfValue(value);
  const own = planOfShape(plan, shape, node?.name);
  if (unwrapRoot(view) || shapeOfView(plan, view) !== shape) {
    if (!view.isLocal) writer.refuse("cannot change its shape, as it is in several files", node);
    if (node) dropShapeAnnotation(node);
    return reshape(writer, view, fresh());
  }
  if (shape === "value") return writer.setEntry(own, view.entries[0]!, fresh().args[0]!);
  changeByKind(view, own, own === plan ? value : writer.encoder.reverseSteps(own, value), fresh);
  // What is left may look like another shape, as one argument does.
  const now = viewOf(block, keyArgCount);
  if (!view.isLocal || shapeOfView(plan, now) === shape) return;
  if (node) node.setType(shape);
  else reshape(writer, now, fresh());
}

function dropShapeAnnotation(node: KdlNode): KdlNode {
  return node.type === "array" || node.type === "object" ? node.setType(undefined) : node;
}

/** If some writable parts of one name are the items of a JSON list, changes them and gives the new ones. */
export function changeRepeated(
  view: EditableView,
  plan: Plan,
  parts: readonly NodePart[],
  given: unknown,
): readonly KdlNode[] | undefined {
  const list = planOfRepeats(plan, parts);
  if (!list) return undefined;
  const { writer } = view;
  const value = writer.encoder.reverseSteps(plan, given);
  const old = parts.filter(isNode);
  const first = old[0]!;
  const { name } = first;
  if (!Array.isArray(value) || value.length === 0) {
    const draft = writer.draft(plan, given, name, false);
    writer.removeAll(parts.filter((part) => part !== first));
    reshape(writer, view.ofNode(dropShapeAnnotation(first)), draft);
    return [first];
  }
  writer.removeAll(parts.filter(isEntry));
  const nodes = patchNodes({ view: view.narrow(parentOf(first)), name }, list, old, value);
  if (planOfRepeats(plan, nodes)) return nodes;
  // One node is left, which would be read as the whole value.
  const [only] = nodes as [KdlNode];
  if (loneArg(viewOf(only, 0)) && list.item?.isScalar && shapeOfValue(value[0]) === "value") {
    if (shapeIn(plan, only) !== "array") only.setType("array");
    return nodes;
  }
  const outer = new KdlNode(name);
  only.before(outer);
  outer.append(only.setName("-"));
  return [outer];
}
