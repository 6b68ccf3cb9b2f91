import type { Path } from "../../diagnostics/wording.js";
import { countComments } from "../../document/count-comments.js";
import { KdlNode } from "../../document/index.js";
import { bindView, readField } from "../decode/structs.js";
import { takesNull } from "../decode/values.js";
import { sameDrafts } from "../encode/compare.js";
import { NodeDraft } from "../encode/draft.js";
import { draftOfField, isAbsentValue, valueForAbsent } from "../encode/structs.js";
import { isSingle } from "../encode/values.js";
import { get, isFields, isMap, type Fields } from "../objects.js";
import { hasOwnDefault, type Field, type Layout } from "../plan/layout.js";
import { Plan } from "../plan/plan.js";
import { isBound, isEntry, isNode, listOf, parentOf, viewOfNodes } from "../view/parts.js";
import type { BindErrors, Block, NodePart, SlotParts } from "../view/parts.js";
import { inLastBlock, joins, partsIn } from "../view/precedence.js";
import { patchArgs } from "./args.js";
import type { Container, EditableView } from "./editable-view.js";
import { addEntry, addNodes, emptyDraft } from "./edits.js";
import { changeRepeated } from "./json.js";
import { patchKeyed } from "./keyed.js";
import { patchItems } from "./lists.js";
import { patchMembers } from "./members.js";
import { changeNode, changeUntyped } from "./nodes.js";
import type { Writer } from "./writer.js";

/** A field's new value, and whether the text must change for it. */
export interface Update {
  field: Field;
  /** The keys that lead from the struct to the field. */
  path: Path;
  value: unknown;
  changed: boolean;
}

const IGNORE: BindErrors = { unknown() {}, repeated() {} };

/** Edits the fields of one struct. Parts that no field takes stay as they are. */
export class StructEditor {
  private readonly writer: Writer;
  private readonly slotParts: SlotParts;

  constructor(
    readonly view: EditableView,
    readonly layout: Layout,
  ) {
    this.writer = view.writer;
    this.slotParts = bindView(view.writer.decoder, layout, view, IGNORE);
  }

  /** Makes the view hold a new value. */
  patch(value: unknown): void {
    const updates = this.updatesOf(this.layout.fields, value as Fields);
    if (this.layout.args.length > 0) patchArgs(this, updates);
    for (const update of updates) {
      const { field, path, changed } = update;
      if (!changed || field.place === "arg") continue;
      this.writer.at(path, () =>
        field.takesMany ? this.changeMany(update) : this.changeSingle(update),
      );
    }
  }

  /** The parts that a field had before any edit. */
  partsOf(field: Field): readonly NodePart[] {
    return listOf(this.slotParts[field.index]);
  }

  /** What a field's value adds to the struct's block. */
  draft(field: Field, value: unknown): NodeDraft {
    return draftOfField(this.writer.encoder, field, value, emptyDraft(this.view.block));
  }

  /** `allChanged` is set where a flattened struct decides for all of its fields. */
  private updatesOf(fields: readonly Field[], source?: Fields, allChanged?: boolean): Update[] {
    const { writer, slotParts } = this;
    const { encoder } = writer;
    return fields.flatMap((field): Update[] => {
      if (field.place === "skip" || field.place === "span") return [];
      const given = source && get(source, field.key);
      const value = given === undefined && source ? valueForAbsent(encoder, field) : given;
      const path = field.isWrapper ? [] : [field.key];
      const differs = (): boolean => this.mayDiffer(field, value);
      const changed = allChanged ?? writer.mustEdit(path[0], given !== undefined, differs);
      if (!field.fields) return [{ field, path, value, changed }];
      const inner = value === undefined ? value : encoder.reverseSteps(field.plan, value);
      const isWhole = value === undefined || (hasOwnDefault(field) && !isBound(field, slotParts));
      const forAll = !changed || isWhole ? changed : allChanged;
      const updates = writer.at(path, () => this.updatesOf(field.fields!, inner as Fields, forAll));
      return updates.map((update) => ({ ...update, path: [...path, ...update.path] }));
    });
  }

  private mayDiffer(field: Field, value: unknown): boolean {
    const bound = this.slotParts[field.index];
    const { plan, place } = field;
    if (value === undefined && !bound && plan.optional && !field.fields && place !== "type")
      return false;
    // Patching a plain list compares its items anyway.
    const isPlainList = field.takesMany && plan.kind === "list" && plan.steps.length === 0;
    if (isPlainList && bound && (place === "multiple" || field.valueNamesNode)) return true;
    return this.differs(field, value);
  }

  /** Whether a field's old parts encode differently from its new value. */
  private differs(field: Field, value: unknown): boolean {
    const { writer, slotParts, view } = this;
    const before = writer.reencode(
      () => readField(writer.decoder, field, slotParts, view),
      (old) => (old === undefined) === (value === undefined) && this.draft(field, old),
    );
    const after = before && writer.encoder.attempt(() => this.draft(field, value));
    return !after || !sameDrafts(before, after);
  }

  /** Changes a field that takes one part. */
  private changeSingle({ field, value }: Update): void {
    const { writer, view } = this;
    const { plan, place } = field;
    const parts = this.partsOf(field);
    const last = parts.at(-1);
    const isWritable = last && writer.isWritable(last);
    if (isWritable && value !== undefined && changeRepeated(view, plan, inLastBlock(parts), value))
      return;
    const spread = view.spreadView(plan, parts, 0, value);
    if (spread) return changeNode(spread, plan, value, field.valueNamesNode);
    if (!last) return this.write(field, value, view.home(place === "name" || place === "type"));
    if (parts.length === 1 && isWritable) return this.write(field, value, parentOf(last), last);
    // Leaving the field out would uncover an earlier part, so even an empty value is spelt out.
    const explicit = { ...field, omitempty: false, asChild: !field.propOnly && isNode(last) };
    const draft = writer.encoder.attempt(() => this.draft(explicit, value));
    const needsNull = !draft || draft.props.length + draft.children.length === 0;
    if (needsNull) {
      const nullMeansAbsent = plan.optional && plan.isScalar && !takesNull(plan);
      if (!nullMeansAbsent || parts.every((part) => writer.isWritable(part)))
        return writer.removeAll(parts);
      explicit.plan = new Plan({ ...plan.spec, nullable: true, steps: [] }, plan.settings);
    }
    const block = view.winningBlock(plan, parts);
    this.write(explicit, needsNull ? null : value, block, partsIn(block, parts)[0]);
  }

  /** Writes a field into a block, in the place of `part` if the block has one for it. */
  private write(field: Field, value: unknown, block: Block, part?: NodePart): void {
    const { writer, view } = this;
    const { encoder } = writer;
    const { plan, place, valueNamesNode } = field;
    const model = emptyDraft(block);
    const asChild = part ? isNode(part) : this.prefersChild(field);
    const encode = (): NodeDraft => draftOfField(encoder, { ...field, asChild }, value, model);
    const isAbsent = (): boolean => isAbsentValue(encoder, field, value, model);
    // Some values are written only by leaving them out, such as null in a union of node names.
    const fresh = encoder.attempt(encode) ?? (isAbsent() ? model : encode());
    const [prop, child] = [fresh.props[0], fresh.children[0]];
    const node = block instanceof KdlNode ? block : undefined;
    if (place === "name") return void node?.setName(fresh.name);
    if (place === "type") return void node?.setType(fresh.type);
    const isOmitted = field.omitempty && !writer.isForced && isAbsent();
    if (part && isNode(part) && child) {
      if (!plan.selfNamed && !valueNamesNode) child.name = part.name;
      changeNode(view.ofNode(part), plan, value, valueNamesNode, child);
      if (isOmitted && holdsNothingElse(part, field)) writer.remove(part);
    } else if (part && isEntry(part) && prop && !isOmitted && isSingle(plan, value))
      writer.setEntry(plan, part, prop);
    else {
      if (part) writer.removeAll([part]);
      if (isOmitted) return;
      if (prop) addEntry(node!, prop);
      addNodes(block, fresh.children);
    }
  }

  /** A new single value is written as the struct's other ones are, where they agree. */
  private prefersChild(field: Field): boolean {
    const others = this.layout.slots
      .filter(
        ({ place, plan, index }) =>
          place === "either" && plan.kind !== "any" && index !== field.index,
      )
      .flatMap(
        (peer) => this.partsOf(peer).findLast((part) => !this.writer.isInOverlay(part)) ?? [],
      );
    const forms = new Set(others.map(isNode));
    return forms.size === 1 ? forms.has(true) : field.asChild;
  }

  /** Changes a field that takes any number of parts. */
  private changeMany({ field, value: given }: Update): void {
    const { plan, place, names } = field;
    const { writer } = this;
    let { view } = this;
    let parts = this.partsOf(field);
    if (given === undefined) return writer.removeAll(parts);
    const value = writer.encoder.reverseSteps(plan, given);
    if (!view.isLocal) {
      const last = parts.at(-1);
      if (last && !joins(field) && !writer.isWritable(last)) {
        if (!writer.isForced && !this.differs(field, given)) return;
        // With no parts to stand for it, an empty value would override nothing.
        if (isEmpty(value)) writer.refuseReadOnly("cannot be emptied", last);
      }
      const block = this.blockOfAll(field, parts);
      if (block) view = view.narrow(block, (parts = partsIn(block, parts)));
    }
    const nodes = parts as readonly KdlNode[];
    const patch = plan.kind === "map" ? patchMembers : patchItems;
    if (plan.kind === "any") {
      const fresh = (): NodeDraft => this.draft(field, given);
      changeUntyped(
        { view, place: "children" },
        plan,
        viewOfNodes(view.block, nodes),
        value,
        fresh,
      );
    } else if (place !== "multiple") patch({ view, place } as Container, plan, parts, value);
    else if (plan.kind === "map") patchKeyed(view, field, nodes, value);
    else patch({ view, place: "children", name: names[0] }, plan, parts, value);
  }

  /** The one block that is to hold all of such a field, unless the field stays spread over several. */
  private blockOfAll(field: Field, parts: readonly NodePart[]): Block | undefined {
    const { view, writer } = this;
    if (parts.length === 0) return view.home(field.place === "args");
    if (!joins(field)) return view.winningBlock(field.plan, parts);
    const home = view.existingHome();
    const isAtHome = (part: NodePart) =>
      parentOf(part) === home && !writer.layers.hasIncludes(part);
    return parts.every(isAtHome) ? home : undefined;
  }
}

/** Whether a node can be removed without losing a comment, or a part that no field knows. */
function holdsNothingElse(node: KdlNode, { plan }: Field): boolean {
  const known = node.entries.length <= (plan.isScalar ? 1 : 0) && node.children.length === 0;
  return known && countComments(node) === 0;
}

function isEmpty(value: unknown): boolean {
  if (isMap(value)) return value.size === 0;
  return (Array.isArray(value) || isFields(value)) && Object.keys(value).length === 0;
}
