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
import { EditableView, refuseWithoutTarget } from "./editable-view.js";
import { addEntry, addNodes, reshape } from "./edits.js";
import { changeJson } from "./json.js";
import { patchItems, type Container } from "./lists.js";
import { patchMembers } from "./members.js";
import { patchStruct } from "./structs.js";
import { changeShape, changeUnion } from "./unions.js";
import type { Writer } from "./writer.js";

/** Encodes the new value of a node or document. It is called only where that is needed. */
export type Fresh = () => NodeDraft;

/** Makes the layers hold a value that they do not. */
export function changeRoot(writer: Writer, plan: Plan, value: unknown): void {
  const { layers, encoder } = writer;
  let documents = effectiveDocuments(plan, layers);
  if (documents !== layers.documents && !writer.isWritable(documents[0]!))
    documents = [layers.target ?? refuseWithoutTarget(writer)];
  const view = new EditableView(writer, documents, 0);
  const fresh = (): NodeDraft => writeRoot(encoder, plan, value);
  if (plan.fillsDocument)
    return changeParts(writer, plan, view, encoder.reverseSteps(plan, value), fresh);
  const node = view.children.find(({ name }) => plan.takes(name, true));
  const { children } = fresh();
  if (!node) addNodes(view.block, children);
  else if (children.length === 0) writer.removeAll([node]);
  else patchNode(writer, plan, nodeView(writer, node), value, true);
}

/** The view of a node that holds a value by itself. Refuses a node that cannot be edited. */
export function nodeView(writer: Writer, node: KdlNode, keyArgCount = 0): EditableView {
  if (!writer.isWritable(node)) writer.refuseReadOnly("cannot be changed", node);
  return new EditableView(writer, [node], keyArgCount);
}

/** Makes a node hold a value, unless it does already. */
export function patchNode(
  writer: Writer,
  plan: Plan,
  view: EditableView,
  value: unknown,
  valueNamesNode: boolean,
): void {
  const write = (held: unknown): NodeDraft =>
    writer.draft(plan, held, (view.block as KdlNode).name, valueNamesNode);
  const fresh = write(value);
  const old = writer.reencode(() => readNode(writer.decoder, plan, view, valueNamesNode), write);
  if (!old || !sameDrafts(old, fresh) || writer.isForced)
    changeNode(writer, plan, view, value, valueNamesNode, fresh);
}

/** Makes a node, or several that merge, hold a value that they do not. `draft` is that value's. */
export function changeNode(
  writer: Writer,
  plan: Plan,
  view: EditableView,
  given: unknown,
  valueNamesNode: boolean,
  draft?: NodeDraft,
): void {
  const node = view.block as KdlNode;
  const fresh = (): NodeDraft => (draft ??= writer.draft(plan, given, node.name, valueNamesNode));
  if (plan.isScalar && plan.kind !== "any" && !plan.codec?.marshalKDL)
    return changeLoneValue(writer, plan, view, given, fresh());
  if (plan.nullable && (given === null || loneArg(view)?.value === null))
    return replaceNode(writer, view, fresh());
  const value = writer.encoder.reverseSteps(plan, given);
  if (plan.kind === "union") changeUnion(writer, plan, view, value, valueNamesNode, fresh());
  else if (plan.kind === "node" || plan.kind === "custom") {
    if (view.shares) refuseIncludes(writer, view);
    const { name, type } = fresh();
    if (plan.kind === "node" || type !== undefined) node.setType(type);
    if (valueNamesNode && (plan.kind === "node" || name !== "-")) node.setName(name);
    reshape(writer, view, fresh());
  } else if (plan.kind === "flag") changeFlag(plan, view, value as boolean, fresh());
  else changeParts(writer, plan, view, value, fresh);
  // What is left must not look like a null.
  const now = plan.nullable && view.isLocal ? viewOf(node, view.keyArgCount) : undefined;
  if (now && loneArg(now)?.value === null) reshape(writer, now, fresh());
}

/** Rewrites a node as a draft, keeping what the two have in common. */
export function replaceNode(writer: Writer, view: View, fresh: NodeDraft): void {
  const node = view.block as KdlNode;
  if (fresh.type !== undefined) node.setType(fresh.type);
  if (fresh.name !== "-") node.setName(fresh.name);
  reshape(writer, view, fresh);
}

function changeLoneValue(
  writer: Writer,
  plan: Plan,
  view: EditableView,
  value: unknown,
  fresh: NodeDraft,
): void {
  const arg = view.entries.find(isArg);
  if (plan.byteList && typeof arg?.value === "number") {
    const listed = writer.draft(plan.byteList, value ?? new Uint8Array(), fresh.name, false);
    // With no number left, the node would not show that it is a list.
    if (listed.args.length === 0) reshape(writer, view, fresh);
    else changeNode(writer, plan.byteList, view, value, false, listed);
  } else if (arg) writer.setEntry(plan, arg, fresh.args[0]!);
  else addEntry(view.block as KdlNode, fresh.args[0]!);
}

/** Turns a flag on or off where it stands, if it can say which it is. */
function changeFlag(plan: Plan, view: View, on: boolean, fresh: NodeDraft): void {
  if (!plan.takesBoolean) return;
  const arg = view.entries.find(isArg);
  if (arg) arg.setValue(on);
  else if (!on) addEntry(view.block as KdlNode, fresh.args[0]!);
}

/** Changes the parts of a view, for a value that has been through its transforms. */
export function changeParts(
  writer: Writer,
  plan: Plan,
  view: EditableView,
  value: unknown,
  fresh: Fresh,
): void {
  (plan.json ? changeJson : changeByKind)(writer, plan, view, value, fresh);
}

/** The same, once a JSON value's shape has chosen its plan. */
export function changeByKind(
  writer: Writer,
  plan: Plan,
  view: EditableView,
  value: unknown,
  fresh: Fresh,
): void {
  const isRoot = !(view.block instanceof KdlNode);
  const container: Container = {
    view,
    place: isRoot || plan.spec.tag.childvalues ? "children" : undefined,
  };
  if (plan.kind === "choice") changeShape(writer, plan, view, value, fresh);
  else if (plan.kind === "struct") patchStruct(writer, plan.layout, view, value);
  else if (plan.kind === "any") changeUntyped(writer, plan, view, value, container, fresh);
  else if (plan.kind === "map") patchMembers(writer, plan, partsOf(view), value, container);
  else
    patchItems(
      writer,
      plan,
      itemsOf(plan, view, () => {}),
      value,
      container,
    );
}

/** Changes the parts in `old`, which no type describes. A change of shape writes them anew. */
export function changeUntyped(
  writer: Writer,
  plan: Plan,
  old: View,
  value: unknown,
  container: Container,
  fresh: Fresh,
): void {
  const { list, map, value: single } = untyped(plan.settings);
  const { view, place } = container;
  const shape = shapeOf(old);
  const parts = partsOf(old);
  if (!view.isLocal) {
    if (!place) refuseIncludes(writer, view);
    if (shape === "array" ? !Array.isArray(value) : !isFields(value) && !isMap(value))
      writer.refuse("cannot change between a list and a record, as it is in several files");
  }
  if (Array.isArray(value) && (shape !== "object" || parts.length === 0)) {
    // One argument would be read as a single value.
    patchItems(
      writer,
      list,
      parts,
      value,
      value.length === 1 ? { view, place: "children" } : container,
    );
  } else if (shape === "value" && isUntypedSingle(plan, value)) {
    writer.setEntry(single, old.entries[0]!, fresh().args[0]!);
  } else if (shape === "object" && (!view.isLocal || isUntypedRecord(plan, value))) {
    patchMembers(writer, map, parts, value, container);
    // Arguments alone would be read as a single value or an array.
    const now = place ? undefined : viewOf(view.block, view.keyArgCount);
    if (now && shapeOf(now) !== "object") reshape(writer, now, fresh());
  } else reshape(writer, old, fresh());
}

function isUntypedRecord({ settings }: Plan, value: unknown): boolean {
  return (isPlain(value) || isMap(value)) && !codecOfInstance(value, settings);
}

function refuseIncludes(writer: Writer, { block }: View): never {
  return writer.refuse(
    "cannot be changed, as part of it is in an included file",
    block as KdlNode,
    "Such a value is written whole, which would copy what it includes. Change the file itself.",
  );
}
