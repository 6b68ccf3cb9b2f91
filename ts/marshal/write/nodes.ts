import { shapeOf } from "../../data/untyped.js";
import { KdlNode } from "../../document/index.js";
import { readNode } from "../decode/nodes.js";
import { sameDrafts } from "../encode/compare.js";
import type { NodeDraft } from "../encode/draft.js";
import { writeRoot } from "../encode/nodes.js";
import { isUntypedSingle } from "../encode/values.js";
import { isFields, isMap, isPlain } from "../objects.js";
import { codecOfInstance } from "../plan/custom.js";
import { untyped, type Plan } from "../plan/plan.js";
import { isArg, itemsOf, loneArg, partsOf, viewOf, type View } from "../view/parts.js";
import { effectiveDocuments } from "../view/precedence.js";
import { EditableView, refuseWithoutTarget, type Container } from "./editable-view.js";
import { addEntry, addNodes, reshape } from "./edits.js";
import { changeJson } from "./json.js";
import { patchItems } from "./lists.js";
import { patchMembers } from "./members.js";
import { StructEditor } from "./structs.js";
import { changeShape, changeUnion } from "./unions.js";
import type { Writer } from "./writer.js";

// In this folder, `patch…` edits only what differs, and `change…` is called for what is known to.

/** Encodes the new value of a node or document. It is called only where that is needed. */
export type LazyDraft = () => NodeDraft;

/** Makes the layers hold a new value. */
export function changeRoot(writer: Writer, plan: Plan, value: unknown): void {
  const { layers, encoder } = writer;
  let documents = effectiveDocuments(plan, layers);
  if (documents !== layers.documents && !writer.isWritable(documents[0]!))
    documents = [layers.target ?? refuseWithoutTarget(writer)];
  const view = new EditableView(writer, documents, 0);
  const fresh = (): NodeDraft => writeRoot(encoder, plan, value);
  if (plan.fillsDocument) return changeParts(view, plan, encoder.reverseSteps(plan, value), fresh);
  const node = view.children.find(({ name }) => plan.takes(name, true));
  const { children } = fresh();
  if (!node) addNodes(view.block, children);
  else if (children.length === 0) writer.removeAll([node]);
  else patchNode(view.ofNode(node), plan, value, true);
}

/** Makes a node hold a value, unless it does already. */
export function patchNode(
  view: EditableView,
  plan: Plan,
  value: unknown,
  valueNamesNode = false,
): void {
  const { writer, node } = view;
  const write = (held: unknown): NodeDraft => writer.draft(plan, held, node.name, valueNamesNode);
  const fresh = write(value);
  const old = writer.reencode(() => readNode(writer.decoder, plan, view, valueNamesNode), write);
  if (!old || !sameDrafts(old, fresh) || writer.isForced)
    changeNode(view, plan, value, valueNamesNode, fresh);
}

/** Makes a node, or several that merge, hold a new value. `draft` is that value's, if it is at hand. */
export function changeNode(
  view: EditableView,
  plan: Plan,
  given: unknown,
  valueNamesNode = false,
  draft?: NodeDraft,
): void {
  const { writer, node } = view;
  const fresh = (): NodeDraft => (draft ??= writer.draft(plan, given, node.name, valueNamesNode));
  if (plan.isScalar && plan.kind !== "any" && !plan.codec?.marshalKDL)
    return changeLoneValue(view, plan, given, fresh());
  if (plan.nullable && (given === null || loneArg(view)?.value === null))
    return replaceNode(view, fresh());
  const value = writer.encoder.reverseSteps(plan, given);
  if (plan.kind === "union") changeUnion(view, plan, value, valueNamesNode, fresh());
  else if (plan.kind === "node" || plan.kind === "custom") {
    if (view.shares) refuseIncludes(view);
    const { name, type } = fresh();
    if (plan.kind === "node") node.setType(type);
    if (valueNamesNode && (plan.kind === "node" || name !== "-")) node.setName(name);
    reshape(writer, view, fresh());
  } else if (plan.kind !== "flag") changeParts(view, plan, value, fresh);
  else if (plan.takesBoolean) {
    const arg = view.entries.find(isArg);
    if (arg) arg.setValue(value as boolean);
    else if (!value) addEntry(node, fresh().args[0]!);
  }
  // What is left must not look like a null.
  const now = plan.nullable && view.isLocal ? viewOf(node, view.keyArgCount) : undefined;
  if (now && loneArg(now)?.value === null) reshape(writer, now, fresh());
}

/** Rewrites a node as a draft, name included, keeping what the two have in common. */
export function replaceNode(view: EditableView, fresh: NodeDraft): void {
  if (fresh.name !== "-") view.node.setName(fresh.name);
  reshape(view.writer, view, fresh);
}

function changeLoneValue(view: EditableView, plan: Plan, value: unknown, fresh: NodeDraft): void {
  const { writer } = view;
  const arg = view.entries.find(isArg);
  if (plan.byteList && typeof arg?.value === "number") {
    const listed = writer.draft(plan.byteList, value ?? new Uint8Array(), fresh.name, false);
    // With no number left, the node would not show that it is a list.
    if (listed.args.length === 0) reshape(writer, view, fresh);
    else changeNode(view, plan.byteList, value, false, listed);
  } else if (arg) writer.setEntry(plan, arg, fresh.args[0]!);
  else addEntry(view.node, fresh.args[0]!);
}

/** Changes the parts of a view, for a value that has been through its transforms. */
export function changeParts(
  view: EditableView,
  plan: Plan,
  value: unknown,
  fresh: LazyDraft,
): void {
  (plan.json ? changeJson : changeByKind)(view, plan, value, fresh);
}

/** The same, once a JSON value's shape has chosen its plan. */
export function changeByKind(
  view: EditableView,
  plan: Plan,
  value: unknown,
  fresh: LazyDraft,
): void {
  const needsChildren = !(view.block instanceof KdlNode) || plan.spec.tag.childvalues;
  const container: Container = { view, place: needsChildren ? "children" : undefined };
  const items = () => itemsOf(plan, view, () => {});
  if (plan.kind === "choice") changeShape(view, plan, value, fresh);
  else if (plan.kind === "struct") new StructEditor(view, plan.layout).patch(value);
  else if (plan.kind === "any") changeUntyped(container, plan, view, value, fresh);
  else if (plan.kind === "map") patchMembers(container, plan, partsOf(view), value);
  else patchItems(container, plan, items(), value);
}

/** Changes the parts in `old`, which no type describes. A change of shape writes them anew. */
export function changeUntyped(
  container: Container,
  plan: Plan,
  old: View,
  value: unknown,
  fresh: LazyDraft,
): void {
  const { list, map, value: single } = untyped(plan.settings);
  const { view, place } = container;
  const { writer } = view;
  const shape = shapeOf(old);
  const parts = partsOf(old);
  if (!view.isLocal) {
    if (!place) refuseIncludes(view);
    if (shape === "array" ? !Array.isArray(value) : !isFields(value) && !isMap(value))
      writer.refuse("cannot change between a list and a record, as it is in several files");
  }
  const isRecord = (isPlain(value) || isMap(value)) && !codecOfInstance(value, plan.settings);
  if (Array.isArray(value) && (shape !== "object" || parts.length === 0)) {
    // One argument would be read as a single value.
    patchItems(value.length === 1 ? { view, place: "children" } : container, list, parts, value);
  } else if (shape === "value" && isUntypedSingle(plan, value)) {
    writer.setEntry(single, old.entries[0]!, fresh().args[0]!);
  } else if (shape === "object" && (!view.isLocal || isRecord)) {
    patchMembers(container, map, parts, value);
    // Arguments alone would be read as a single value or an array.
    const now = place ? undefined : viewOf(view.block, view.keyArgCount);
    if (now && shapeOf(now) !== "object") reshape(writer, now, fresh());
  } else reshape(writer, old, fresh());
}

function refuseIncludes({ writer, node }: EditableView): never {
  const help =
    "Such a value is written whole, which would copy what it includes. Change the file itself.";
  return writer.refuse("cannot be changed, as part of it is in an included file", node, help);
}
