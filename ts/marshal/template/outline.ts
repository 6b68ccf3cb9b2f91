import { Printer } from "../../data/printer.js";
import { expectedOf } from "../decode/values.js";
import { NodeDraft, printDrafts, type EntryDraft } from "../encode/draft.js";
import type { Encoder } from "../encode/encoder.js";
import { draftOfField } from "../encode/structs.js";
import { draftEntry, writeValue } from "../encode/values.js";
import { plansOfShapes } from "../json.js";
import { get, isFields } from "../objects.js";
import { absentValue, isRequired } from "../plan/absent.js";
import { hasOwnDefault, type Field } from "../plan/layout.js";
import { hidesPaths, planOfSpec, type Plan } from "../plan/plan.js";
import { labelValue } from "../plan/variants.js";
import type { Core, StructCore } from "../types/spec.js";
import { examplesOf } from "./examples.js";
import { slotOf, UNSET_NOTE, type Setting, type Slot } from "./setting.js";

/** Past this many settings, a type that has been shown in full is not shown in full again. */
const MAX_REPEATED_SETTINGS = 2000;

/** The most types inside one another. */
const MAX_NESTING = 64;

/** A field, with what the structs around it mean for it. */
interface TemplateField {
  field: Field;
  required: boolean;
  /** Its default, unless it has none or a function makes it. */
  fallback: unknown;
}

/** Lists the settings of a type. Each method gives the alternative ways to write one node. */
export class Outliner {
  private readonly printer: Printer;
  private readonly root: Setting;
  /** The types around the one at hand. */
  private readonly open: Core[] = [];
  private readonly shown = new Set<Core>();
  /** While only required parts are listed: the index in `open` where that began. */
  private briefFrom: number | undefined = undefined;
  private count = 0;

  constructor(private readonly encoder: Encoder) {
    this.printer = new Printer({ ...encoder.options, newline: "lf" });
    this.root = this.node([""]);
  }

  /** The settings of a whole document, as the children of a nameless one. */
  document(plan: Plan): Setting {
    const { root } = this;
    const children = plan.fillsDocument
      ? this.forms(plan, root, false).flatMap((form) => form.children)
      : this.items(plan, !plan.optional);
    return { ...root, children };
  }

  /** An empty node, with the names to try for it. */
  private node(names: readonly string[], notes: string[] = [], required = false): Setting {
    this.count++;
    const name = slotOf(names.map((one) => this.printer.name(one)));
    return { notes, isRequired: required, group: {}, name, entries: [], children: [] };
  }

  /** A node filled with a type. A type inside itself gets only its required parts, if those end. */
  private forms(plan: Plan, node: Setting, valueNamesNode: boolean, fallback?: unknown): Setting[] {
    const { open, briefFrom } = this;
    const { core } = plan.spec;
    if (open.length > MAX_NESTING || open.includes(core, briefFrom ?? Infinity)) return [];
    const isRepeat =
      open.includes(core) || (this.count > MAX_REPEATED_SETTINGS && this.shown.has(core));
    if (isRepeat) this.briefFrom ??= open.length;
    this.shown.add(core);
    open.push(core);
    const forms = this.fill(plan, node, valueNamesNode, fallback);
    open.pop();
    const isBrief = this.briefFrom !== undefined;
    this.briefFrom = briefFrom;
    if (!isBrief) return forms;
    const isCut = briefFrom === undefined && !plan.isScalar;
    const notes = isCut ? ["Its other settings are as shown above."] : [];
    return forms.slice(0, 1).map((form) => withNotes(form, ...notes));
  }

  private fill(plan: Plan, node: Setting, valueNamesNode: boolean, fallback: unknown): Setting[] {
    const isRoot = node === this.root;
    // The alternatives of an object each get a node. The document cannot be shown twice.
    const variants = (isRoot ? undefined : variantsOf(plan))?.flatMap((variant) => {
      const { doc } = variant.spec;
      const notes = node.notes.flatMap((note) => (note === plan.spec.doc ? (doc ?? []) : note));
      return this.forms(variant, { ...node, notes }, false);
    });
    const shapes = plan.kind === "choice" && !plan.isScalar ? plan.items : plansOfShapes(plan);
    if (shapes?.length) {
      return shapes.flatMap((shape) => {
        if (variants && (shape.kind === "struct" || shape.kind === "map")) return variants;
        const isSpare = plan.json !== undefined && !holdsSettings(shape);
        if (!isRoot) return this.forms(shape, { ...node, isSpare }, false, fallback);
        return shape.fillsDocument ? this.forms(shape, node, false, fallback) : [];
      });
    }
    if (variants) return variants;
    if (plan.kind === "struct") return this.struct(plan, node, fallback);
    if (plan.kind === "union" && !plan.isScalar) return this.union(plan, node, valueNamesNode);
    if (plan.item || plan.kind === "tuple") {
      const isFlat =
        !isRoot && plan.kind !== "map" && (plan.item ? [plan.item] : plan.items).every(isSingle);
      if (isFlat) return [withEntries(node, ...this.args(plan, false))];
      return [{ ...node, children: this.contents(plan) }];
    }
    if (isRoot || !plan.isScalar) return [node];
    return [withEntries(node, slotOf(this.values(plan, " ")))];
  }

  private union(plan: Plan, node: Setting, valueNamesNode: boolean): Setting[] {
    const { by, prop, byKind } = plan.variants;
    if (by === "name" && !valueNamesNode) {
      const children = this.union(plan, this.node(["-"], [], true), true);
      return children.length > 0 ? [{ ...node, children }] : [];
    }
    return [...byKind.values()].flatMap(({ labels: [known], plan: variant }) => {
      const label = known ?? "other";
      const { text } = draftEntry(this.encoder, prop, labelValue(label));
      const chooser =
        prop === undefined ? ` ${text}` : this.printer.property(prop, undefined, text);
      let form = withNotes(node, ...notesOn(variant));
      if (by === "name") form = { ...form, name: this.node([label]).name };
      else if (by === "type")
        form = { ...form, annotation: slotOf([this.printer.annotation(label)]) };
      else form = withEntries(form, slotOf([chooser]));
      return this.forms(variant, form, valueNamesNode && by === "type");
    });
  }

  /** The nodes of one item of a list or map, or of each item of a tuple. */
  private contents(plan: Plan): Setting[] {
    if (plan.kind === "tuple") return plan.items.flatMap((item) => this.items(item, true));
    if (!plan.item || this.briefFrom !== undefined) return [];
    if (!plan.key) return this.items(plan.item, false);
    const node = this.node(this.names(plan.key), notesOn(plan.item));
    return this.forms(plan.item, node, false);
  }

  private items(item: Plan, required: boolean): Setting[] {
    const names = [item.names[0] ?? "-"];
    return this.forms(item, this.node(names, notesOn(item), required), true);
  }

  /** The examples of a type as arguments or properties, each after `prefix`. */
  private values(plan: Plan, prefix: string): string[] {
    const single = plan.kind === "any" ? (plansOfShapes(plan)?.find(isSingle) ?? plan) : plan;
    const entries = [
      ...examplesOf(this.encoder, single),
      draftEntry(this.encoder, undefined, null),
    ];
    return [...new Set(entries.map((entry) => prefix + this.spell(entry)))];
  }

  /** The examples of a type as names or keys, which are text whatever their type. */
  private names(plan: Plan): string[] {
    return [...examplesOf(this.encoder, plan).flatMap(({ value }) => String(value) || []), ""];
  }

  private spell({ type, text }: EntryDraft): string {
    return this.printer.annotation(type) + text;
  }

  /** The arguments of a list or tuple. A list may need several to pass its checks. */
  private args(plan: Plan, isOptional: boolean): Slot[] {
    if (!plan.item) return plan.items.map((item) => slotOf(this.values(item, " "), isOptional));
    const values = this.values(plan.item, " ");
    const counts = isOptional ? [] : [2, 3, 4];
    const longer = counts.flatMap((n) => [values[0]!.repeat(n), values.slice(1, n + 1).join("")]);
    return [slotOf([...values, ...longer], isOptional)];
  }

  private struct(plan: Plan, node: Setting, fallback: unknown): Setting[] {
    const scalars = (plan.spec.core as StructCore).scalars ?? plan.settings.scalars;
    const isRoot = node === this.root;
    let result = node;
    const members = this.membersOf(plan.layout.fields, fallback, true);
    // An argument cannot be left out before one that is required.
    const isArg = ({ field }: TemplateField): boolean =>
      field.place === "arg" || field.place === "args";
    const lastArg = members.findLastIndex((member) => member.required && isArg(member));
    for (const [at, member] of members.entries()) {
      member.required ||= at < lastArg && isArg(member);
      const { field, required } = member;
      const { place, propOnly } = field;
      if (place === "skip" || place === "span" || (!required && this.briefFrom !== undefined))
        continue;
      // A required value goes on its block's line, so that uncommenting the block is enough.
      const fitsProp = field.plan.isScalar && !holdsSettings(field.plan);
      const prefersProp = propOnly || (required && scalars === "prop" && fitsProp);
      const isChild =
        place === "either" ? isRoot || !prefersProp : /^(?:child|multiple)/.test(place);
      if (isChild) {
        const children = this.childrenOf(member);
        if (required && children.length === 0) return [];
        result = { ...result, children: [...result.children, ...children] };
      } else if (!isRoot) result = this.withEntry(result, member);
    }
    return [result];
  }

  private membersOf(
    fields: readonly Field[],
    outer: unknown,
    mayRequire: boolean,
  ): TemplateField[] {
    return fields.flatMap((field) => {
      const { plan, key, omitempty } = field;
      const own = plan.spec.fallback?.fixed
        ? absentValue(plan, false, this.encoder)
        : plan.json?.shownDefault;
      const inherited = isFields(outer) ? get(outer, key) : undefined;
      const fallback = inherited === undefined ? own : inherited;
      if (field.fields)
        return this.membersOf(field.fields, fallback, mayRequire && !hasOwnDefault(field));
      return { field, fallback, required: mayRequire && isRequired(plan, omitempty) };
    });
  }

  /** Adds an argument, a property, the name or the annotation. */
  private withEntry(given: Setting, { field, required, fallback }: TemplateField): Setting {
    const { plan, place, names, isWrapper } = field;
    const about = [...notesOn(plan), ...(required ? ["Required."] : [])].join(" ");
    const node = about && !isWrapper ? withNotes(given, `${names[0]}: ${about}`) : given;
    if (place === "name") {
      const own = node.name.candidates.filter((name) => name !== "-");
      return { ...node, name: slotOf([...own, ...this.node(this.names(plan)).name.candidates]) };
    }
    if (place === "type") {
      const texts = this.names(plan).map((text) => this.printer.annotation(text));
      return required ? { ...node, annotation: slotOf(texts) } : node;
    }
    const isOptional = !required && !isWrapper;
    if (place === "args") return withEntries(node, ...this.args(plan, isOptional));
    const key = place === "props" ? this.names(plan.key!)[0]! : names[0]!;
    const prefix = place === "arg" ? " " : this.printer.property(key, undefined, "");
    const texts = this.values(place === "props" ? plan.item! : plan, prefix);
    if (fallback !== undefined && place !== "props") {
      const entry = this.encoder.attempt(() => writeValue(this.encoder, plan, fallback));
      if (entry) texts.unshift(prefix + this.spell(entry));
    }
    return withEntries(node, slotOf(texts, isOptional));
  }

  /** The nodes of a field. One that fits on a line shows its default, and a larger one notes it. */
  private childrenOf(member: TemplateField): Setting[] {
    const { field, required, fallback } = member;
    const { plan, place, names } = field;
    const notes = notesOn(plan);
    const text = this.defaultText(member);
    const name = this.printer.name(names[0]!);
    const isLine = text.startsWith(`${name} `) && !text.includes("\n") && !holdsSettings(plan);
    if (text && text !== name && !isLine) notes.push(`The default is:\n${text}`);
    if (fallback === undefined && plan.isScalar) {
      if (plan.optional) notes.push(UNSET_NOTE);
      else if (plan.spec.fallback) notes.push("The default is computed.");
    }
    let forms: Setting[];
    if (place === "children") {
      forms = this.contents(plan).map((form) => ({ ...form, notes: [...notes, ...form.notes] }));
    } else {
      const node = this.node(names.slice(0, 1), notes, required);
      forms =
        place === "multiple"
          ? this.repeated(plan, node)
          : this.forms(plan, node, field.valueNamesNode, hidesPaths(plan) ? undefined : fallback);
    }
    if (!isLine || forms.length === 0) return forms;
    const [first] = forms;
    const others = first!.entries.length === 1 ? first!.entries[0]!.candidates : [];
    return [{ ...first!, entries: [slotOf([text.slice(name.length), ...others])], children: [] }];
  }

  /** One node of a field that is tagged `multiple`, with the arguments that are its keys. */
  private repeated(plan: Plan, given: Setting): Setting[] {
    const item = plan.item!;
    const keys = plan.key && this.values(plan.key, " ").filter((text) => text !== ' ""');
    const node = keys ? withEntries(given, slotOf(keys)) : given;
    if (keys && plan.nestsKeys) return this.repeated(item, node);
    return this.forms(item, withNotes(node, ...notesOn(item), "May be repeated."), false);
  }

  /** The nodes that hold a field's default. A struct's default is shown by its own fields. */
  private defaultText({ field, fallback }: TemplateField): string {
    if (field.plan.kind === "struct" && !variantsOf(field.plan)) return "";
    const asChild = { ...field, asChild: true, propOnly: false };
    const write = () => draftOfField(this.encoder, asChild, fallback, new NodeDraft("-", 0));
    const drafts = this.encoder.attempt(write)?.children ?? [];
    for (const draft of drafts) draft.comment = undefined;
    return printDrafts(drafts, this.printer).trimEnd();
  }
}

function withNotes(node: Setting, ...notes: string[]): Setting {
  return { ...node, notes: [...node.notes, ...notes] };
}

function withEntries(node: Setting, ...entries: Slot[]): Setting {
  return { ...node, entries: [...node.entries, ...entries] };
}

/** The alternatives of a JSON object, if its schema has some. */
function variantsOf({ json, settings }: Plan): Plan[] | undefined {
  return json
    ?.shapesAt()
    .variants?.()
    ?.map((spec) => planOfSpec(spec, settings));
}

/** Whether a type has only single values. */
function isSingle(plan: Plan): boolean {
  return plan.isScalar && (plansOfShapes(plan)?.every(isSingle) ?? true);
}

/** Whether a type has parts with names of their own, which its default alone would not show. */
function holdsSettings(plan: Plan): boolean {
  const parts = plansOfShapes(plan) ?? (plan.item ? [plan.item] : plan.items);
  if (plan.kind === "any") return parts.some((part) => !part.isScalar && !part.item?.isScalar);
  return (
    plan.kind === "struct" || (plan.kind === "union" && !plan.isScalar) || parts.some(holdsSettings)
  );
}

function notesOn(plan: Plan): string[] {
  const { doc, deprecated, core } = plan.spec;
  const hasChoices =
    core.kind === "enum" ? core.values.length > 1 : plan.kind === "choice" && plan.isScalar;
  return [
    doc ?? [],
    hasChoices ? `Takes ${expectedOf(plan)}.` : [],
    deprecated === undefined ? [] : `Deprecated. ${deprecated}`.trim(),
  ].flat();
}
