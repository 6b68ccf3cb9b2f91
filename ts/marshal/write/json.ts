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
import { changeByKind, nodeView, type Fresh } from "./nodes.js";
import type { Writer } from "./writer.js";

/** Changes the parts of a JSON value: in place if its shape stays, and otherwise anew. */
export function changeJson(
  writer: Writer,
  plan: Plan,
  view: EditableView,
  value: unknown,
  fresh: Fresh,
): void {
  const { block, keyArgCount } = view;
  const node = block instanceof KdlNode ? block : undefined;
  const shape = shapeOfValue(value);
  const own = planOfShape(plan, shape, node?.name);
  if (unwrapRoot(view) || shapeOfView(plan, view) !== shape) {
    if (!view.isLocal) writer.refuse("cannot change its shape, as it is in several files", node);
    reshape(writer, view, fresh());
    return annotate(node, fresh().type);
  }
  if (shape === "value") return writer.setEntry(own, view.entries[0]!, fresh().args[0]!);
  changeByKind(
    writer,
    own,
    view,
    own === plan ? value : writer.encoder.reverseSteps(own, value),
    fresh,
  );
  // What is left may look like another shape, as one argument does.
  const now = viewOf(block, keyArgCount);
  if (!view.isLocal || shapeOfView(plan, now) === shape) return;
  if (node) annotate(node, shape);
  else reshape(writer, now, fresh());
}

/** Sets or removes `(array)` or `(object)`. Any other annotation stays, unless its place is needed. */
function annotate(node: KdlNode | undefined, type: string | undefined): void {
  if (type !== undefined || node?.type === "array" || node?.type === "object") node?.setType(type);
}

/** If some writable parts of one name are the items of a JSON list, changes them and gives the new ones. */
export function changeRepeated(
  writer: Writer,
  plan: Plan,
  view: EditableView,
  parts: readonly NodePart[],
  given: unknown,
): readonly KdlNode[] | undefined {
  const list = planOfRepeats(plan, parts);
  if (!list) return undefined;
  const value = writer.encoder.reverseSteps(plan, given);
  const old = parts.filter(isNode);
  const first = old[0]!;
  const { name } = first;
  if (!Array.isArray(value) || value.length === 0) {
    const draft = writer.draft(plan, given, name, false);
    writer.removeAll(parts.filter((part) => part !== first));
    reshape(writer, nodeView(writer, first), draft);
    annotate(first, draft.type);
    return [first];
  }
  writer.removeAll(parts.filter(isEntry));
  const container = { view: view.narrow(parentOf(first)), place: "children", name } as const;
  const nodes = patchNodes(writer, list, old, value, container);
  if (planOfRepeats(plan, nodes)) return nodes;
  // One node is left, which would be read as the whole value.
  const [only] = nodes as [KdlNode];
  if (loneArg(viewOf(only, 0)) && list.item?.isScalar && shapeOfValue(value[0]) === "value") {
    if (shapeIn(plan, only) !== "array") annotate(only, "array");
    return nodes;
  }
  const outer = new KdlNode(name);
  only.before(outer);
  outer.append(only.setName("-"));
  return [outer];
}
