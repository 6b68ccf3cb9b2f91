import { KdlNode, type KdlEntry } from "../../document/index.js";
import {
  bind,
  isArg,
  isBound,
  isEntry,
  membersOf,
  NONE,
  type SlotParts,
  type View,
  type BindErrors,
  type NodePart,
} from "../view/parts.js";
import { readField } from "../decode/structs.js";
import { sameDrafts } from "../encode/compare.js";
import type { NodeDraft } from "../encode/draft.js";
import { draftOfField, isAbsentValue, valueForAbsent } from "../encode/structs.js";
import { isSingle, writeValue } from "../encode/values.js";
import { get, type Fields } from "../objects.js";
import { hasOwnDefault, type Field, type Layout } from "../plan/layout.js";
import { addEntry, addNodes } from "./edits.js";
import { patchKeyed } from "./keyed.js";
import { patchItems } from "./lists.js";
import { patchMembers } from "./maps.js";
import { changeNode, changeUntyped } from "./nodes.js";
import { modelOf, type Patcher } from "./patcher.js";

/** A slot's new value, and whether the text must change for it. */
export interface Update {
  field: Field;
  value: unknown;
  changed: boolean;
}

/** A struct's node or document, as it was before any edit. */
export interface Old {
  layout: Layout;
  view: View;
  slotParts: SlotParts;
  model: NodeDraft;
}

const IGNORE: BindErrors = { unknown() {}, repeated() {} };

/** Notes which field has which part of a body. */
export function snapshotStruct(layout: Layout, view: View): Old {
  return { layout, view, slotParts: bind(layout, view, IGNORE), model: modelOf(view) };
}

/** Makes a body hold a struct. What no field takes stays as it is. */
export function patchStruct(patcher: Patcher, layout: Layout, view: View, value: unknown): void {
  const old = snapshotStruct(layout, view);
  const updates = updatesOf(patcher, old, layout.fields, value as Fields, undefined);
  if (layout.args.length > 0) patchArgs(patcher, old, updates);
  for (const { field, value: held, changed } of updates) {
    if (!changed || field.place === "arg") continue;
    if (field.takesMany) patchMany(patcher, old, field, held);
    else patchSingle(patcher, old, field, held);
  }
}

/** `verdict`, where a flattened struct gives one, says whether all of its fields changed. */
export function updatesOf(
  patcher: Patcher,
  old: Old,
  fields: readonly Field[],
  source: Fields | undefined,
  verdict: boolean | undefined,
): Update[] {
  const { encoder } = patcher;
  return fields.flatMap((field): Update[] => {
    if (field.place === "skip" || field.place === "span") return [];
    const given = source && get(source, field.key);
    const value = given === undefined && source ? valueForAbsent(encoder, field) : given;
    const changed = verdict ?? hasChanged(patcher, old, field, value);
    if (!field.fields) return [{ field, value, changed }];
    const inner =
      value === undefined ? undefined : (encoder.reverseSteps(field.plan, value) as Fields);
    const whole = value === undefined || (hasOwnDefault(field) && !isBound(field, old.slotParts));
    return updatesOf(patcher, old, field.fields, inner, !changed || whole ? changed : verdict);
  });
}

function hasChanged(patcher: Patcher, old: Old, field: Field, value: unknown): boolean {
  const bound = old.slotParts[field.index];
  if (value === undefined && field.plan.optional && !field.fields && field.place !== "type") {
    if (bound === undefined) return false;
  }
  // Patching a plain list compares its items anyway.
  const isPlainList = field.plan.kind === "list" && field.plan.steps.length === 0;
  if (isPlainList && Array.isArray(bound) && (field.place === "multiple" || field.valueNamesNode))
    return true;
  return differs(patcher, old, field, value);
}

/** Whether a field's old parts would be written in another way than its new value. */
export function differs(
  patcher: Patcher,
  { slotParts, view, model }: Old,
  field: Field,
  value: unknown,
): boolean {
  const write = (held: unknown): NodeDraft => draftOfField(patcher.encoder, field, held, model);
  let lacked = false;
  const before = patcher.rewritten(
    () => readField(patcher.decoder, field, slotParts, view),
    (held) => ((lacked = held === undefined), write(held)),
  );
  if (!before || lacked !== (value === undefined)) return true;
  const after = patcher.encoder.attempt(() => write(value));
  return !after || !sameDrafts(before, after);
}

/** Arguments are told apart by their place, so a later one needs all those before it. */
export function patchArgs(
  patcher: Patcher,
  { layout, view, slotParts }: Old,
  updates: readonly Update[],
): void {
  const node = view.block;
  if (!(node instanceof KdlNode)) return;
  const args = updates.filter(({ field }) => field.place === "arg");
  const rest = updates.find(({ field }) => field === layout.restArgs);
  const hasMore = rest?.changed
    ? rest.value !== undefined &&
      draftOfField(patcher.encoder, rest.field, rest.value, modelOf(view)).args.length > 0
    : view.entries.filter(isArg).length > args.length;
  const last = hasMore
    ? args.length - 1
    : args.findLastIndex(({ field, value, changed }) =>
        changed ? value !== undefined : slotParts[field.index],
      );
  args.forEach(({ field, value, changed }, at) => {
    const entry = slotParts[field.index] as KdlEntry | undefined;
    if (at > last) entry?.remove();
    else if (!entry) addEntry(node, writeValue(patcher.encoder, field.plan, value));
    else if (changed)
      patcher.set(field.plan, entry, writeValue(patcher.encoder, field.plan, value));
  });
}

/** Makes a body hold the value of a field that takes one part. */
export function patchSingle(patcher: Patcher, old: Old, field: Field, value: unknown): void {
  const { encoder } = patcher;
  const { plan, place } = field;
  const { block } = old.view;
  const part = old.slotParts[field.index] as NodePart | undefined;
  const asChild = part ? !isEntry(part) : prefersChild(old, field);
  const write = (): NodeDraft => draftOfField(encoder, { ...field, asChild }, value, old.model);
  // Some values are written only by leaving them out, such as null in a union of node names.
  const fresh =
    encoder.attempt(write) ??
    (isAbsentValue(encoder, field, value, old.model) ? modelOf(old.view) : write());
  const [cell, child] = [fresh.props[0], fresh.children[0]];
  if (place === "name" || place === "type") {
    if (!(block instanceof KdlNode)) return;
    if (place === "name") block.setName(fresh.name);
    else block.setType(fresh.type);
    return;
  }
  const omitted = field.omitempty && isAbsentValue(encoder, field, value, old.model);
  if (part && !isEntry(part) && child) {
    if (!plan.selfNamed && !field.valueNamesNode) child.name = part.name;
    changeNode(
      patcher,
      plan,
      { node: part, keyArgCount: 0, valueNamesNode: field.valueNamesNode },
      value,
      child,
    );
    if (omitted && holdsNothingElse(part, field)) patcher.remove(part);
  } else if (part && isEntry(part) && cell && !omitted && isSingle(plan, value))
    patcher.set(plan, part, cell);
  else {
    if (part) patcher.removeWithOverridden(part);
    if (omitted) return;
    if (cell) addEntry(block as KdlNode, cell);
    addNodes(block, fresh.children);
  }
}

/** Whether a node can go without taking a comment, or a part that no field knows, along. */
function holdsNothingElse(node: KdlNode, { plan }: Field): boolean {
  const known = node.entries.length <= (plan.isScalar ? 1 : 0) && node.children.length === 0;
  return known && !/\/[/*-]/.test(node.toString());
}

/** A new single value is written as the node's other ones are, where they agree. */
function prefersChild({ layout, slotParts }: Old, field: Field): boolean {
  const others = layout.slots.flatMap(({ place, index, plan }) => {
    return place === "either" && plan.kind !== "any" ? (slotParts[index] ?? []) : [];
  });
  const entries = others.filter(isEntry).length;
  if (others.length > 0 && (entries === 0 || entries === others.length)) return entries === 0;
  return field.asChild;
}

/** Makes a body hold the value of a field that takes any number of parts. */
export function patchMany(
  patcher: Patcher,
  { view, slotParts, model }: Old,
  field: Field,
  given: unknown,
): void {
  const { plan, place, names } = field;
  const parts = (slotParts[field.index] ?? NONE) as readonly NodePart[];
  if (given === undefined) return parts.forEach((part) => patcher.removeWithOverridden(part));
  const value = patcher.encoder.reverseSteps(plan, given);
  const parent = view.block;
  if (plan.kind === "any") {
    const fresh = (): NodeDraft => draftOfField(patcher.encoder, field, given, model);
    const own = { block: parent, entries: NONE, children: parts as readonly KdlNode[] };
    changeUntyped(patcher, plan, own, value, fresh, "children");
  } else if (place !== "multiple") {
    const home = { parent, place: place as "args" | "props" | "children" };
    if (plan.kind === "map") patchMembers(patcher, plan, membersOf(parts), value, home);
    else patchItems(patcher, plan, parts, value, home);
  } else if (plan.kind === "map") {
    patchKeyed(patcher, field, parts as readonly KdlNode[], value, parent);
  } else patchItems(patcher, plan, parts, value, { parent, place: "children", name: names[0] });
}
