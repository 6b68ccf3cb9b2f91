import type { KdlEntry, KdlNode } from "../document/index.js";
import { isNode, NONE, type NodePart } from "../marshal/view/parts.js";
import { takesNull } from "../marshal/decode/values.js";
import { draftOfField } from "../marshal/encode/structs.js";
import { writeValue } from "../marshal/encode/values.js";
import { isFields, isMap, type Fields } from "../marshal/objects.js";
import { modelOf } from "../marshal/write/patcher.js";
import {
  differs,
  snapshotStruct,
  patchArgs,
  patchMany,
  patchSingle,
  updatesOf,
  type Old,
  type Update,
} from "../marshal/write/structs.js";
import type { Field } from "../marshal/plan/layout.js";
import { Plan } from "../marshal/plan/plan.js";
import { Blocks } from "./blocks.js";
import { ownerOf } from "./files.js";
import { givenFields, joins, lastOwners, ownBody, type Block } from "./given.js";
import { saveItems } from "./save-lists.js";
import { saveKeyed, saveMembers } from "./save-maps.js";
import { saveSpread, typedFor } from "./save-values.js";
import type { Saver } from "./saver.js";

/** A struct as it was before any edit. */
interface Struct {
  blocks: Blocks;
  /** Its merged parts. */
  old: Old;
  /** All the parts of each slot. */
  given: readonly NodePart[][];
}

/** Makes some blocks hold a struct. */
export function saveStruct(saver: Saver, plan: Plan, blocks: Blocks, value: unknown): void {
  const { layout } = plan;
  const { all, keyArgCount } = blocks;
  const old = snapshotStruct(
    layout,
    ownBody(saver.merger.blocks(plan, all, keyArgCount), keyArgCount),
  );
  const struct = { blocks, old, given: givenFields(saver.files, layout, all, keyArgCount).given };
  const updates = updatesOf(saver.patcher, old, layout.fields, value as Fields, undefined);
  saveArgs(saver, struct, updates);
  for (const { field, value: held, changed } of updates) {
    if (!changed || field.place === "arg") continue;
    saver.at(field.isWrapper ? undefined : field.key, () =>
      field.takesMany
        ? saveMany(saver, struct, field, held)
        : saveSingle(saver, struct, field, held),
    );
  }
}

/** The struct as write-back sees it for one field in one block. The other fields show the style. */
function within({ blocks, old, given }: Struct, field: Field, block: Block): Old {
  const view = ownBody(block, blocks.keyArgCount);
  const own = given[field.index]?.filter((part) => ownerOf(part) === block) ?? [];
  const slotParts = old.slotParts.with(field.index, field.takesMany ? [...new Set(own)] : own[0]);
  return { layout: old.layout, view, slotParts, model: modelOf(view) };
}

/** An argument that cannot change where it is needs a block with all those before it. */
function saveArgs(saver: Saver, { blocks, given, old }: Struct, updates: readonly Update[]): void {
  const { patcher } = saver;
  let needsHome = false;
  const left = updates.map((update): Update => {
    const { field, value, changed } = update;
    if (!changed || (field.place !== "arg" && field.place !== "args")) return update;
    const parts = given[field.index]!;
    const last = parts.at(-1);
    const isInPlace = last !== undefined && saver.isWritable(last);
    if (field.place === "args") {
      needsHome ||= !isInPlace || joins(field);
      return update;
    }
    if (!isInPlace || value === undefined) needsHome = true;
    else
      saver.at(field.key, () =>
        patcher.set(field.plan, last as KdlEntry, writeValue(patcher.encoder, field.plan, value)),
      );
    return { ...update, changed: !isInPlace || value === undefined };
  });
  if (!needsHome || old.layout.args.length === 0) return;
  const gone = left.filter(
    ({ field, value, changed }) => field.place === "arg" && changed && value === undefined,
  );
  const lastGiven = left.findLastIndex(
    ({ field, value }) => field.place === "arg" && value !== undefined,
  );
  for (const update of gone.toReversed()) {
    const { field } = update;
    const hasRest = old.layout.restArgs && given[old.layout.restArgs.index]!.length > 0;
    if (left.indexOf(update) > lastGiven && !hasRest)
      saver.at(field.key, () => saver.remove(given[field.index]!));
  }
  const home = blocks.home(true);
  const view = ownBody(home, blocks.keyArgCount);
  patchArgs(patcher, snapshotStruct(old.layout, view), left);
}

function saveSingle(saver: Saver, struct: Struct, field: Field, value: unknown): void {
  const { patcher } = saver;
  const { blocks, old } = struct;
  const { plan, valueNamesNode } = field;
  const parts = struct.given[field.index]!;
  const last = parts.at(-1);
  if (!last) {
    const isOwn = field.place === "name" || field.place === "type";
    return patchSingle(patcher, within(struct, field, blocks.home(isOwn)), field, value);
  }
  if (saveSpread(saver, { plan, parts, keyArgCount: 0, valueNamesNode, outer: blocks }, value))
    return;
  const isWritable = saver.isWritable(last);
  if (isWritable && parts.length === 1)
    return patchSingle(patcher, within(struct, field, ownerOf(last)), field, value);

  // Leaving the field out would let an earlier part count, so an empty value is spelt out.
  let spelt = {
    field: { ...field, omitempty: false, asChild: !field.propOnly && isNode(last) },
    value,
  };
  const draft = patcher.encoder.attempt(() =>
    draftOfField(patcher.encoder, spelt.field, value, old.model),
  );
  if (!draft || draft.props.length + draft.children.length === 0) {
    const nullMeansAbsent = plan.optional && plan.isScalar && !takesNull(plan);
    if (!nullMeansAbsent || parts.every((part) => saver.isWritable(part)))
      return saver.remove(parts);
    const nullable = new Plan({ ...plan.spec, nullable: true, steps: [] }, plan.settings);
    spelt = { field: { ...spelt.field, plan: nullable }, value: null };
  }
  if (!isWritable) saver.checkOverride(last);
  const home = isWritable ? ownerOf(last) : blocks.home(true);
  // A node above the include that overrides it would go on having no effect.
  const own = parts.find((part) => part !== last && ownerOf(part) === home);
  if (own && isNode(own)) home.append(own);
  patchSingle(patcher, within(struct, field, home), spelt.field, spelt.value);
}

function saveMany(saver: Saver, struct: Struct, field: Field, given: unknown): void {
  const { patcher, files } = saver;
  const { blocks } = struct;
  const all = struct.given[field.index]!;
  if (given === undefined) return saver.remove(all);
  const parts = joins(field) ? all : lastOwners(all);
  const last = parts.at(-1);
  const isPlain = !parts.some((part) => files.hasIncludes(part));
  const patchIn = (block: Block): void =>
    patchMany(patcher, within(struct, field, block), field, given);
  if (!last) return patchIn(blocks.home(field.place === "args"));
  if (joins(field)) {
    const home = blocks.existingHome();
    if (isPlain && parts.every((part) => ownerOf(part) === home)) return patchIn(home!);
  } else if (!saver.isWritable(last)) {
    if (!differs(patcher, struct.old, field, given)) return;
    // With no parts to stand for it, an empty value would override nothing.
    if (isEmpty(patcher.encoder.reverseSteps(field.plan, given)))
      saver.refuseReadOnly("cannot be emptied", last);
    saver.checkOverride(last);
    return patchIn(blocks.home(true));
  } else if (isPlain) return patchIn(ownerOf(last));

  const value = patcher.encoder.reverseSteps(field.plan, given);
  const plan = typedFor(saver, field.plan, parts, value);
  const sharers = joins(field) ? blocks : new Blocks(saver, [ownerOf(last)], blocks.keyArgCount);
  if (field.place !== "multiple") {
    const where = { blocks: sharers, place: field.place as "args" | "props" | "children" };
    if (plan.kind === "map") saveMembers(saver, plan, parts, value, where);
    else saveItems(saver, plan, parts, value, where);
  } else if (plan.kind === "map")
    saveKeyed(saver, plan, parts as KdlNode[], value, {
      blocks: sharers,
      names: field.names,
      keys: NONE,
    });
  else
    saveItems(saver, plan, parts, value, {
      blocks: sharers,
      place: "children",
      name: field.names[0],
    });
}

function isEmpty(value: unknown): boolean {
  if (isMap(value)) return value.size === 0;
  return (Array.isArray(value) || isFields(value)) && Object.keys(value).length === 0;
}
