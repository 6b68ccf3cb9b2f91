import type { Path } from "../../diagnostics/wording.js";
import { KdlNode } from "../../document/index.js";
import { bindView, readField } from "../decode/structs.js";
import { takesNull } from "../decode/values.js";
import { sameDrafts } from "../encode/compare.js";
import type { NodeDraft } from "../encode/draft.js";
import { draftOfField, isAbsentValue, valueForAbsent } from "../encode/structs.js";
import { isSingle } from "../encode/values.js";
import { get, isFields, isMap, type Fields } from "../objects.js";
import { hasOwnDefault, type Field, type Layout } from "../plan/layout.js";
import { Plan } from "../plan/plan.js";
import {
  isBound,
  isEntry,
  isNode,
  listOf,
  parentOf,
  viewOfNodes,
  type BindErrors,
  type Block,
  type NodePart,
  type SlotParts,
} from "../view/parts.js";
import { inLastBlock, joins, partsIn } from "../view/precedence.js";
import { patchArgs } from "./args.js";
import type { EditableView } from "./editable-view.js";
import { addEntry, addNodes } from "./edits.js";
import { changeRepeated } from "./json.js";
import { patchKeyed } from "./keyed.js";
import { patchItems, type Container } from "./lists.js";
import { patchMembers } from "./members.js";
import { changeNode, changeUntyped, nodeView } from "./nodes.js";
import { emptyDraft, type Writer } from "./writer.js";

/** A struct's view and the parts of each field, as they were before any edit. */
export interface StructSnapshot {
  layout: Layout;
  view: EditableView;
  slotParts: SlotParts;
}

/** A field's new value, and whether the text must change for it. */
export interface Update {
  field: Field;
  /** The keys that lead from the struct to the field. */
  path: Path;
  value: unknown;
  changed: boolean;
}

const IGNORE: BindErrors = { unknown() {}, repeated() {} };

/** Makes a view hold a struct. Parts that no field takes stay as they are. */
export function patchStruct(
  writer: Writer,
  layout: Layout,
  view: EditableView,
  value: unknown,
): void {
  const old = { layout, view, slotParts: bindView(writer.decoder, layout, view, IGNORE) };
  const updates = updatesOf(writer, old, layout.fields, value as Fields, undefined);
  if (layout.args.length > 0) patchArgs(writer, old, updates);
  for (const { field, path, value: held, changed } of updates) {
    if (!changed || field.place === "arg") continue;
    writer.at(path, () => (field.takesMany ? changeMany : changeSingle)(writer, old, field, held));
  }
}

/** `allChanged` is set where a flattened struct decides for all of its fields. */
function updatesOf(
  writer: Writer,
  old: StructSnapshot,
  fields: readonly Field[],
  source: Fields | undefined,
  allChanged: boolean | undefined,
): Update[] {
  const { encoder } = writer;
  return fields.flatMap((field): Update[] => {
    if (field.place === "skip" || field.place === "span") return [];
    const given = source && get(source, field.key);
    const value = given === undefined && source ? valueForAbsent(encoder, field) : given;
    const path = field.isWrapper ? [] : [field.key];
    const changed =
      allChanged ??
      writer.mustEdit(path[0], given !== undefined, () =>
        mayHaveChanged(writer, old, field, value),
      );
    if (!field.fields) return [{ field, path, value, changed }];
    const inner =
      value === undefined ? undefined : (encoder.reverseSteps(field.plan, value) as Fields);
    const isWhole = value === undefined || (hasOwnDefault(field) && !isBound(field, old.slotParts));
    const updates = writer.at(path, () =>
      updatesOf(writer, old, field.fields!, inner, !changed || isWhole ? changed : allChanged),
    );
    return updates.map((update) => ({ ...update, path: [...path, ...update.path] }));
  });
}

function mayHaveChanged(
  writer: Writer,
  old: StructSnapshot,
  field: Field,
  value: unknown,
): boolean {
  const bound = old.slotParts[field.index];
  const { plan, place } = field;
  if (value === undefined && !bound && plan.optional && !field.fields && place !== "type")
    return false;
  // Patching a plain list compares its items anyway.
  const isPlainList = field.takesMany && plan.kind === "list" && plan.steps.length === 0;
  if (isPlainList && bound && (place === "multiple" || field.valueNamesNode)) return true;
  return differs(writer, old, field, value);
}

/** Whether a field's old parts encode differently from its new value. */
function differs(
  writer: Writer,
  { slotParts, view }: StructSnapshot,
  field: Field,
  value: unknown,
): boolean {
  const model = emptyDraft(view.block);
  const write = (held: unknown): NodeDraft => draftOfField(writer.encoder, field, held, model);
  let wasAbsent = false;
  const before = writer.reencode(
    () => readField(writer.decoder, field, slotParts, view),
    (held) => ((wasAbsent = held === undefined), write(held)),
  );
  if (!before || wasAbsent !== (value === undefined)) return true;
  const after = writer.encoder.attempt(() => write(value));
  return !after || !sameDrafts(before, after);
}

/** Changes a field that takes one part. */
function changeSingle(writer: Writer, old: StructSnapshot, field: Field, value: unknown): void {
  const { view } = old;
  const { plan, place } = field;
  const parts = listOf(old.slotParts[field.index]);
  const last = parts.at(-1);
  const isEditable = last && value !== undefined && writer.isWritable(last);
  if (isEditable && changeRepeated(writer, plan, view, inLastBlock(parts), value)) return;
  const spread = view.spreadView(plan, parts, 0, value);
  if (spread) return changeNode(writer, plan, spread, value, field.valueNamesNode);
  if (!last || (parts.length === 1 && writer.isWritable(last))) {
    const block = last ? parentOf(last) : view.home(place === "name" || place === "type");
    return writeField(writer, old, field, value, block, last);
  }
  // Leaving the field out would uncover an earlier part, so even an empty value is spelt out.
  let explicit = { ...field, omitempty: false, asChild: !field.propOnly && isNode(last) };
  let held = value;
  const { encoder } = writer;
  const draft = encoder.attempt(() =>
    draftOfField(encoder, explicit, value, emptyDraft(view.block)),
  );
  if (!draft || draft.props.length + draft.children.length === 0) {
    const nullMeansAbsent = plan.optional && plan.isScalar && !takesNull(plan);
    if (!nullMeansAbsent || parts.every((part) => writer.isWritable(part)))
      return writer.removeAll(parts);
    const nullable = new Plan({ ...plan.spec, nullable: true, steps: [] }, plan.settings);
    [explicit, held] = [{ ...explicit, plan: nullable }, null];
  }
  const block = view.winningBlock(plan, parts);
  writeField(writer, old, explicit, held, block, partsIn(block, parts)[0]);
}

/** Writes a field into a block, in the place of `part` if the block has one for it. */
function writeField(
  writer: Writer,
  old: StructSnapshot,
  field: Field,
  value: unknown,
  block: Block,
  part: NodePart | undefined,
): void {
  const { encoder } = writer;
  const { plan, place, valueNamesNode } = field;
  const model = emptyDraft(block);
  const asChild = part ? isNode(part) : prefersChild(writer, old, field);
  const write = (): NodeDraft => draftOfField(encoder, { ...field, asChild }, value, model);
  // Some values are written only by leaving them out, such as null in a union of node names.
  const fresh =
    encoder.attempt(write) ?? (isAbsentValue(encoder, field, value, model) ? model : write());
  const [prop, child] = [fresh.props[0], fresh.children[0]];
  if (place === "name" || place === "type") {
    if (!(block instanceof KdlNode)) return;
    if (place === "name") block.setName(fresh.name);
    else block.setType(fresh.type);
    return;
  }
  const isOmitted =
    field.omitempty && !writer.isForced && isAbsentValue(encoder, field, value, model);
  if (part && isNode(part) && child) {
    if (!plan.selfNamed && !valueNamesNode) child.name = part.name;
    changeNode(writer, plan, nodeView(writer, part), value, valueNamesNode, child);
    if (isOmitted && holdsNothingElse(part, field)) writer.remove(part);
  } else if (part && isEntry(part) && prop && !isOmitted && isSingle(plan, value))
    writer.setEntry(plan, part, prop);
  else {
    if (part) writer.removeAll([part]);
    if (isOmitted) return;
    if (prop) addEntry(block as KdlNode, prop);
    addNodes(block, fresh.children);
  }
}

/** Whether a node can be removed without losing a comment, or a part that no field knows. */
function holdsNothingElse(node: KdlNode, { plan }: Field): boolean {
  const known = node.entries.length <= (plan.isScalar ? 1 : 0) && node.children.length === 0;
  return known && !/\/[/*-]/.test(node.toString());
}

/** A new single value is written as the struct's other ones are, where they agree. */
function prefersChild(
  writer: Writer,
  { layout, slotParts }: StructSnapshot,
  field: Field,
): boolean {
  const others = layout.slots.flatMap(({ place, index, plan }) => {
    const isPeer = place === "either" && plan.kind !== "any" && index !== field.index;
    return isPeer
      ? listOf(slotParts[index])
          .filter((part) => !writer.isInOverlay(part))
          .slice(-1)
      : [];
  });
  const entries = others.filter(isEntry).length;
  if (others.length > 0 && (entries === 0 || entries === others.length)) return entries === 0;
  return field.asChild;
}

/** Changes a field that takes any number of parts. */
function changeMany(writer: Writer, old: StructSnapshot, field: Field, given: unknown): void {
  const { plan, place, names } = field;
  let { view } = old;
  let parts = listOf(old.slotParts[field.index]);
  if (given === undefined) return writer.removeAll(parts);
  const value = writer.encoder.reverseSteps(plan, given);
  if (!view.isLocal) {
    const last = parts.at(-1);
    if (last && !joins(field) && !writer.isWritable(last)) {
      if (!writer.isForced && !differs(writer, old, field, given)) return;
      // With no parts to stand for it, an empty value would override nothing.
      if (isEmpty(value)) writer.refuseReadOnly("cannot be emptied", last);
    }
    const block = blockOfAll(writer, view, field, parts);
    if (block) view = view.narrow(block, (parts = partsIn(block, parts)));
  }
  const nodes = parts as readonly KdlNode[];
  if (plan.kind === "any") {
    const fresh = (): NodeDraft =>
      draftOfField(writer.encoder, field, given, emptyDraft(view.block));
    changeUntyped(
      writer,
      plan,
      viewOfNodes(view.block, nodes),
      value,
      { view, place: "children" },
      fresh,
    );
  } else if (place !== "multiple") {
    const container = { view, place: place as Container["place"] };
    (plan.kind === "map" ? patchMembers : patchItems)(writer, plan, parts, value, container);
  } else if (plan.kind === "map") patchKeyed(writer, field, nodes, value, view);
  else patchItems(writer, plan, parts, value, { view, place: "children", name: names[0] });
}

/** The one block that is to hold all of such a field, unless the field stays spread over several. */
function blockOfAll(
  writer: Writer,
  view: EditableView,
  field: Field,
  parts: readonly NodePart[],
): Block | undefined {
  if (parts.length === 0) return view.home(field.place === "args");
  if (!joins(field)) return view.winningBlock(field.plan, parts);
  const home = view.existingHome();
  const isAtHome = (part: NodePart): boolean =>
    parentOf(part) === home && !writer.layers.hasIncludes(part);
  return parts.every(isAtHome) ? home : undefined;
}

function isEmpty(value: unknown): boolean {
  if (isMap(value)) return value.size === 0;
  return (Array.isArray(value) || isFields(value)) && Object.keys(value).length === 0;
}
