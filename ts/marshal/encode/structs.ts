import { get, isFields, type Fields } from "../objects.js";
import { absentValue, REQUIRED } from "../plan/absent.js";
import { hasOwnDefault, type Field, type Layout } from "../plan/layout.js";
import type { Plan } from "../plan/plan.js";
import type { StructCore } from "../types/spec.js";
import { quote } from "../wording.js";
import {
  itemsIn,
  writeItems,
  writeKeyed,
  writeMembers,
  writeNamed,
  writeRepeated,
} from "./collections.js";
import { sameDrafts, sameParts } from "./compare.js";
import { NodeDraft } from "./draft.js";
import type { Encoder } from "./encoder.js";
import { misnamed, writeItemNode, writeUntyped } from "./nodes.js";
import { draftEntry, isSingle, writeValue } from "./values.js";

/** A struct's node while its fields are written. */
interface StructDraft {
  /** Absent when one field is written alone, for comparing. */
  layout: Layout | undefined;
  draft: NodeDraft;
  /** Arguments that were left out. They must be written after all if a later one is. */
  gaps: { field: Field; value: unknown }[] | undefined;
}

/** Writes a struct into a draft. */
export function writeStruct(encoder: Encoder, plan: Plan, value: unknown, draft: NodeDraft): void {
  const struct = { layout: plan.layout, draft, gaps: undefined };
  writeFields(encoder, struct.layout.fields, fieldsIn(encoder, plan, value), struct);
}

function fieldsIn(encoder: Encoder, plan: Plan, value: unknown): Fields {
  const { create, members } = plan.spec.core as StructCore;
  // What `create` makes may have more than the fields, and be of any class, a built-in one too.
  if (isFields(value)) {
    if (encoder.checksKeys && !create) encoder.checkKeys(value, members.keys);
    return value;
  }
  const isMade = create && typeof value === "object" && value !== null;
  return isMade ? (value as Fields) : encoder.expected("an object", value);
}

function writeFields(
  encoder: Encoder,
  fields: readonly Field[],
  source: Fields,
  struct: StructDraft,
): void {
  const { path } = encoder;
  for (const field of fields) {
    const { place } = field;
    if (place === "skip" || place === "span") continue;
    const given = field.inherited ? get(source, field.key) : source[field.key];
    if (given === undefined && field.plan.optional && place !== "arg" && !field.fields) continue;
    if (!field.isWrapper) path.push(field.key);
    const value = given === undefined ? valueForAbsent(encoder, field) : given;
    if (value === undefined) leaveOut(field, struct);
    else if ((field.omitempty || encoder.omitsDefaults) && !field.fields)
      writeUnlessAbsent(encoder, field, value, struct);
    else writeField(encoder, field, value, struct);
    if (!field.isWrapper) path.pop();
  }
}

/** What a field that the value leaves out stands for. */
export function valueForAbsent(encoder: Encoder, field: Field): unknown {
  const value = absentValue(field.plan, field.omitempty, encoder);
  if (value !== REQUIRED) return value;
  return encoder.allowsMissing
    ? undefined
    : encoder.refuse("missing a value, and the field has no default");
}

function leaveOut(field: Field, struct: StructDraft, value?: unknown): void {
  if (field.place === "arg") (struct.gaps ??= []).push({ field, value });
  for (const inner of field.fields ?? []) leaveOut(inner, struct);
}

function writeUnlessAbsent(
  encoder: Encoder,
  field: Field,
  value: unknown,
  struct: StructDraft,
): void {
  const { draft } = struct;
  const absent = absentValue(field.plan, field.omitempty, encoder);
  const same = cheapEquals(absent, value);
  const isEntry = NEED_A_NODE.includes(field.place);
  if (same ?? (isEntry && isAbsentValue(encoder, field, value, draft)))
    return leaveOut(field, struct, value);
  const [props, children] = [draft.props.length, draft.children.length];
  writeField(encoder, field, value, struct);
  if (same === false || isEntry) return;
  // Comparing before writing would double the work at every level of nesting.
  const empty = encoder.attempt(() => draftOfField(encoder, field, absent, draft));
  const added = { props: draft.props.slice(props), children: draft.children.slice(children) };
  if (!empty || !sameParts({ args: [], ...added }, empty)) return;
  draft.props.length = props;
  draft.children.length = children;
}

/** Whether two values are the same, where that shows without writing them. */
function cheapEquals(absent: unknown, value: unknown): boolean | undefined {
  if (Object.is(absent, value)) return true;
  if (typeof absent !== "object" || typeof value !== "object" || !absent || !value) return false;
  if (Array.isArray(absent) && Array.isArray(value) && absent.length === 0)
    return value.length === 0;
  return undefined;
}

/** Whether leaving a field out would read back as this value. */
export function isAbsentValue(
  encoder: Encoder,
  field: Field,
  value: unknown,
  model: NodeDraft,
): boolean {
  const absent = absentValue(field.plan, field.omitempty, encoder);
  const node = new NodeDraft(model.name, Math.max(model.depth, 0));
  const write = (held: unknown): NodeDraft => draftOfField(encoder, field, held, node);
  return (
    cheapEquals(absent, value) ??
    encoder.attempt(() => sameDrafts(write(absent), write(value))) ??
    false
  );
}

/** What one field alone adds to a node, or to the document, that is like `model`. */
export function draftOfField(
  encoder: Encoder,
  field: Field,
  value: unknown,
  model: NodeDraft,
): NodeDraft {
  const draft = new NodeDraft(model.name, model.depth);
  if (value !== undefined)
    writeField(encoder, field, value, { layout: undefined, draft, gaps: undefined });
  return draft;
}

function writeField(encoder: Encoder, field: Field, value: unknown, struct: StructDraft): void {
  const { plan, place, names } = field;
  const { draft } = struct;
  const first = draft.children.length;
  if (draft.isRoot && NEED_A_NODE.includes(place)) {
    if (place === "name" || place === "type") return;
    if (!field.takesMany || !isAbsentValue(encoder, field, value, draft)) {
      encoder.refuse(
        `is placed by ${quote(place)}, but a document has only nodes`,
        "Use `marshalNode`.",
      );
    }
  }
  const prefersProp = place === "either" && (field.propOnly || !field.asChild);
  if (prefersProp && !draft.isRoot && isSingle(plan, value)) {
    draft.add(writeValue(encoder, plan, value, names[0]));
  } else if (place === "either" || place === "child") writeChild(encoder, field, value, struct);
  else if (place === "prop") draft.add(writeValue(encoder, plan, value, names[0]));
  else if (place === "arg") {
    fillGaps(encoder, struct);
    draft.add(writeValue(encoder, plan, value));
  } else if (place === "name" || place === "type") {
    const text = writeValue(encoder, plan, value).value;
    if (place === "name") draft.name = String(text);
    else draft.type = text === null ? undefined : String(text);
  } else writeMany(encoder, field, value, struct);
  if (field.valueNamesNode && struct.layout) checkOwnNodes(encoder, field, struct, first);
  // A schema's descriptions are for editors, and too long to repeat at every use.
  if (plan.spec.doc !== undefined && plan.spec.doc !== plan.json?.description)
    addComment(field, plan.spec.doc, draft, first);
}

const NEED_A_NODE: readonly Field["place"][] = ["arg", "args", "prop", "props", "name", "type"];

/** Puts a doc comment above a field's first node, or else above the node that it is an entry of. */
function addComment(field: Field, text: string, draft: NodeDraft, first: number): void {
  const { place, names, propOnly } = field;
  const node = draft.children[first];
  if (node) node.comment = node.comment === undefined ? text : `${text}\n${node.comment}`;
  else if (propOnly || NEED_A_NODE.includes(place)) {
    draft.comment = `${draft.comment === undefined ? "" : `${draft.comment}\n`}${names[0]}: ${text}`;
  }
}

function writeChild(encoder: Encoder, field: Field, value: unknown, struct: StructDraft): void {
  const { plan, names } = field;
  const { draft, layout } = struct;
  if (plan.kind === "flag") {
    const on = encoder.reverseSteps(plan, value);
    if (typeof on !== "boolean") encoder.expected("a boolean", on);
    encoder.verify(plan, on);
    // Alone, the field is written to change or override another, so its absence would not do.
    const saysFalse =
      !on && plan.takesBoolean && (!layout || absentValue(plan, false, encoder) !== value);
    if (on) draft.addChild(names[0]!);
    else if (saysFalse) draft.addChild(names[0]!).args.push(draftEntry(encoder, undefined, false));
  } else if (field.valueNamesNode) writeItemNode(encoder, plan, value, draft, true);
  else writeNamed(encoder, plan, names, value, draft.addChild(names[0]!));
}

function fillGaps(encoder: Encoder, struct: StructDraft): void {
  if (!struct.gaps) return;
  const own = encoder.path.pop();
  for (const { field, value } of struct.gaps) {
    encoder.path.push(field.key);
    const entry = encoder.attempt(() => writeValue(encoder, field.plan, value));
    if (!entry) encoder.refuse("cannot be left out, as a later argument is given");
    struct.draft.add(entry);
    encoder.path.pop();
  }
  if (own !== undefined) encoder.path.push(own);
  struct.gaps = undefined;
}

function writeMany(encoder: Encoder, field: Field, given: unknown, struct: StructDraft): void {
  const { plan, place, names } = field;
  const { draft } = struct;
  const countParts = (): number => draft.args.length + draft.props.length + draft.children.length;
  const [partsBefore, propsBefore] = [countParts(), draft.props.length];
  const value = encoder.reverseSteps(plan, given);
  if (field.fields) {
    const { omitsDefaults } = encoder;
    if (hasOwnDefault(field)) encoder.omitsDefaults = false;
    writeFields(encoder, field.fields, fieldsIn(encoder, plan, value), struct);
    encoder.omitsDefaults = omitsDefaults;
  } else if (plan.kind === "any") writeUntyped(encoder, plan, value, draft, true);
  else if (place === "multiple" && plan.kind === "map")
    writeKeyed(encoder, plan, value, draft, names, []);
  else if (place === "multiple")
    writeRepeated(encoder, plan.item!, names, itemsIn(encoder, plan, value), draft);
  else if (plan.kind === "map")
    writeMembers(encoder, plan, value, draft, place as "props" | "children");
  else {
    if (place === "args" && itemsIn(encoder, plan, value).length > 0) fillGaps(encoder, struct);
    writeItems(encoder, plan, value, draft, place as "args" | "children");
  }
  encoder.verify(plan, value);
  if (!struct.layout) return;
  if (!field.fields) checkOwnProps(encoder, field, struct, propsBefore);
  if (countParts() !== partsBefore) return;
  const readsAsOther = plan.spec.fallback
    ? !isAbsentValue(encoder, field, given, draft)
    : plan.optional && Object.keys(plan.json?.shownDefault ?? {}).length > 0;
  if (readsAsOther)
    encoder.refuse("is empty, but would be read as its default, as nothing is written for it");
}

/** Refuses the nodes from `first` on that would be read as another field's. */
function checkOwnNodes(encoder: Encoder, field: Field, struct: StructDraft, first: number): void {
  const { nodes, restNodes } = struct.layout!;
  for (const { name } of struct.draft.children.slice(first))
    if ((nodes.get(name) ?? restNodes) !== field) misnamed(encoder, name, []);
}

/** The same for properties. */
function checkOwnProps(encoder: Encoder, field: Field, struct: StructDraft, first: number): void {
  const { isChooser, props } = struct.layout!;
  for (const { key = "" } of struct.draft.props.slice(first)) {
    if (isChooser?.(key)) encoder.refuse(`the key ${quote(key)} chooses the variant`);
    const owner = props.get(key) ?? field;
    if (owner !== field)
      encoder.refuse(`the key ${quote(key)} belongs to the field ${quote(owner.key)}`);
  }
}
